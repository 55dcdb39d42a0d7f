package pagetrace.internal.workloads;

import java.util.Arrays;
import java.util.Random;

/** The same updates to a matrix, along its rows or across them; and a product of two. */
final class Matrices {
    private static final int PASSES = 2;

    private Matrices() {}

    static String byRow(int size, Random random) {
        return run(size, random, true);
    }

    static String byColumn(int size, Random random) {
        return run(size, random, false);
    }

    /** A dense numeric loop: the inner one runs along rows, so few of its accesses change the page. */
    static String multiply(int size, Random random) {
        double[][] a = new double[size][];
        double[][] b = new double[size][];
        Arrays.setAll(a, row -> random.doubles(size).toArray());
        Arrays.setAll(b, row -> random.doubles(size).toArray());
        double[][] product = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int k = 0; k < size; k++) {
                for (int j = 0; j < size; j++) {
                    product[i][j] += a[i][k] * b[k][j];
                }
            }
        }
        return size + " x " + size + " cells, checksum " + Arrays.deepHashCode(product);
    }

    private static String run(int size, Random random, boolean alongRows) {
        long[][] matrix = new long[size][size];
        long checksum = 0;
        for (int pass = 0; pass < PASSES; pass++) {
            long factor = random.nextLong();
            for (int outer = 0; outer < size; outer++) {
                for (int inner = 0; inner < size; inner++) {
                    int row = alongRows ? outer : inner;
                    int column = alongRows ? inner : outer;
                    matrix[row][column] += factor * row + column;
                    checksum += matrix[row][column];
                }
            }
        }
        return size + " x " + size + " cells, checksum " + checksum;
    }
}
