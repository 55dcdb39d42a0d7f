package pagetrace.internal.samples;

import java.io.PrintStream;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** {@code java -jar sample-apps.jar [--check] NAME [SIZE [SEED]]}, or {@code --list}. */
public final class Samples {
    private record Sample(String name, int defaultSize, String description, SampleProgram program) {}

    private static final List<Sample> ALL = List.of(
            new Sample("h2", 20_000, "SIZE bank transactions in an in-memory H2 database", Bank::run),
            new Sample("lucene", 20_000, "index SIZE documents with Lucene, then search them", Library::run),
            new Sample("javac", 200, "compile SIZE generated classes with javac", Compilation::run),
            new Sample("array-list", 500_000, "edit and scan an ArrayList of SIZE numbers", Lists::arrayList),
            new Sample("linked-list", 500_000, "the same with a LinkedList", Lists::linkedList),
            new Sample("long-array", 500_000, "the same with a long[], and so without boxes", Lists::longArray),
            new Sample("hash-map", 200_000, "fill, query and update a HashMap of SIZE keys", Maps::hashMap),
            new Sample("tree-map", 200_000, "the same with a TreeMap", Maps::treeMap),
            new Sample("row-order", 1_500, "sweep a SIZE by SIZE matrix row by row", Matrices::byRow),
            new Sample("column-order", 1_500, "the same, column by column", Matrices::byColumn),
            new Sample("matrix-multiply", 400, "multiply two SIZE by SIZE matrices", Matrices::multiply),
            new Sample("objects", 500_000, "move SIZE particles, each an object", Particles::asObjects),
            new Sample("parallel-arrays", 500_000, "the same, with an array for each property", Particles::asArrays),
            new Sample("allocation", 5_000, "build SIZE trees, most of which die young", Trees::run));

    private Samples() {}

    public static void main(String[] words) throws Exception {
        if (Arrays.equals(words, new String[] {"--list"})) {
            list(System.out);
            return;
        }
        boolean onlyCheck = words.length > 0 && words[0].equals("--check");
        String[] args = Arrays.copyOfRange(words, onlyCheck ? 1 : 0, words.length);
        if (args.length == 0 || args.length > 3) {
            throw exitWithUsage("expected the name of a sample");
        }
        Sample sample = ALL.stream()
                .filter(candidate -> candidate.name().equals(args[0]))
                .findFirst()
                .orElseThrow(() -> exitWithUsage("no sample is named '" + args[0] + "'"));
        long size = args.length > 1 ? number(args[1]) : sample.defaultSize();
        if (size < 1 || size > Integer.MAX_VALUE) {
            throw exitWithUsage("SIZE must be from 1 to " + Integer.MAX_VALUE);
        }
        Random random = new Random(args.length > 2 ? number(args[2]) : 1);
        if (!onlyCheck) {
            System.out.println(sample.name() + ": " + sample.program().run((int) size, random));
        }
    }

    private static long number(String text) {
        try {
            return Long.parseLong(text);
        } catch (NumberFormatException e) {
            throw exitWithUsage("'" + text + "' is not a whole number");
        }
    }

    private static AssertionError exitWithUsage(String problem) {
        System.err.println("sample-apps: " + problem);
        System.err.println("usage: java -jar sample-apps.jar NAME [SIZE [SEED]]");
        list(System.err);
        System.exit(2);
        return new AssertionError("exit returned");
    }

    private static void list(PrintStream out) {
        for (Sample sample : ALL) {
            out.printf("  %-16s %s (default %d)%n", sample.name(), sample.description(), sample.defaultSize());
        }
    }
}
