package pagetrace.internal.workloads;

import java.io.PrintStream;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** {@code java -jar sample-apps.jar [--check] NAME [SIZE [SEED]]}, or {@code --list}. */
public final class Workloads {
    private record Workload(String name, int defaultSize, String description, Program program) {}

    private static final List<Workload> ALL = List.of(
            new Workload("h2", 20_000, "SIZE bank transactions in an in-memory H2 database", Bank::run),
            new Workload("lucene", 20_000, "index SIZE documents with Lucene, then search them", Library::run),
            new Workload("javac", 200, "compile SIZE generated classes with javac", Compilation::run),
            new Workload("array-list", 500_000, "edit and scan an ArrayList of SIZE numbers", Lists::arrayList),
            new Workload("linked-list", 500_000, "the same with a LinkedList", Lists::linkedList),
            new Workload("long-array", 500_000, "the same with a long[], and so without boxes", Lists::longArray),
            new Workload("hash-map", 200_000, "fill, query and update a HashMap of SIZE keys", Maps::hashMap),
            new Workload("tree-map", 200_000, "the same with a TreeMap", Maps::treeMap),
            new Workload("row-order", 1_500, "sweep a SIZE by SIZE matrix row by row", Matrices::byRow),
            new Workload("column-order", 1_500, "the same, column by column", Matrices::byColumn),
            new Workload("matrix-multiply", 400, "multiply two SIZE by SIZE matrices", Matrices::multiply),
            new Workload("objects", 500_000, "move SIZE particles, each an object", Particles::asObjects),
            new Workload("parallel-arrays", 500_000, "the same, with an array for each property", Particles::asArrays),
            new Workload("allocation", 5_000, "build SIZE trees, most of which die young", Trees::run));

    private Workloads() {}

    public static void main(String[] words) throws Exception {
        if (Arrays.equals(words, new String[] {"--list"})) {
            list(System.out);
            return;
        }
        boolean onlyCheck = words.length > 0 && words[0].equals("--check");
        String[] args = Arrays.copyOfRange(words, onlyCheck ? 1 : 0, words.length);
        if (args.length == 0 || args.length > 3) {
            throw exitWithUsage("expected the name of a workload");
        }
        Workload workload = ALL.stream()
                .filter(candidate -> candidate.name().equals(args[0]))
                .findFirst()
                .orElseThrow(() -> exitWithUsage("no workload is named '" + args[0] + "'"));
        long size = args.length > 1 ? number(args[1]) : workload.defaultSize();
        if (size < 1 || size > Integer.MAX_VALUE) {
            throw exitWithUsage("SIZE must be from 1 to " + Integer.MAX_VALUE);
        }
        Random random = new Random(args.length > 2 ? number(args[2]) : 1);
        if (!onlyCheck) {
            System.out.println(workload.name() + ": " + workload.program().run((int) size, random));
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
        for (Workload workload : ALL) {
            out.printf("  %-16s %s (default %d)%n", workload.name(), workload.description(), workload.defaultSize());
        }
    }
}
