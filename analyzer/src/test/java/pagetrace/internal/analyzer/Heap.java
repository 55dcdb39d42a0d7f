package pagetrace.internal.analyzer;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import pagetrace.internal.trace.Ending;
import pagetrace.internal.trace.TraceWriter;
import pagetrace.internal.trace.catalog.Origin;
import pagetrace.internal.trace.catalog.Site;
import pagetrace.internal.trace.catalog.WatchedShare;
import pagetrace.internal.trace.header.Detail;
import pagetrace.internal.trace.header.Details;
import pagetrace.internal.trace.header.Fact;
import pagetrace.internal.trace.header.Header;

/** A made-up heap's touches, as a full trace and as the agent's {@code sample} would record them. */
public final class Heap {
    public static final int WINDOW = 12;

    private static final int CLASSES = 12;
    private static final Details DETAILS = Details.NONE.with(Detail.JVM_NAME, "A JVM");

    /** Each is a page times two, plus one for a write. */
    private final int[] touches;

    private Heap(int[] touches) {
        this.touches = touches;
    }

    /** Allocation sweeps through an eden, old pages differ in popularity, and now and then a collector scans them. */
    public static Heap generate(long seed) {
        Random random = new Random(seed);
        int old = 20_000 + random.nextInt(10_000);
        int eden = 4_000 + random.nextInt(8_000);
        double skew = 2 + 2 * random.nextDouble();
        return new Heap(IntStream.range(0, 400_000)
                .map(i -> i % 100_000 >= 92_000
                        ? 2 * (i % 8_000)
                        : i % 8 == 0
                                ? 2 * (40_000 + i / 8 % eden) + 1
                                : 2 * (Math.round((float) (old * Math.pow(random.nextDouble(), skew))) * 7_919 % old))
                .toArray());
    }

    /** Under LRU, every touch is a fault until the whole loop fits. */
    public static Heap loop(int pages) {
        return new Heap(IntStream.range(0, 400_000).map(i -> 2 * (i % pages)).toArray());
    }

    public String writeWhole(Path file) throws IOException {
        Recording recording = new Recording(4096, 0);
        for (int touch : touches) {
            recording.reference(touch / 2, touch % 2 == 1);
        }
        return recording.writeTo(file);
    }

    /** With the classes that {@link #writeSampledWithClasses} gives the pages. */
    public String writeWholeWithClasses(Path file) throws IOException {
        return write(file, new Header(4096, 0, Instant.EPOCH, DETAILS, Fact.OF_PROBES), writer -> {
            int[] origins = defineClasses(writer);
            writer.beginRun(7, 0);
            for (int touch : touches) {
                writer.record(touch / 2, touch % 2 == 1, origins[classOf(touch / 2)]);
            }
        });
    }

    /** As a release that named no classes recorded it. */
    public String writeSampled(Path file, long seed) throws IOException {
        return writeSampled(file, seed, false);
    }

    public String writeSampledWithClasses(Path file, long seed) throws IOException {
        return writeSampled(file, seed, true);
    }

    private interface Content {
        void writeTo(TraceWriter writer) throws IOException;
    }

    private String write(Path file, Header header, Content content) throws IOException {
        try (TraceWriter writer = new TraceWriter(Files.newOutputStream(file), header)) {
            content.writeTo(writer);
            writer.finish(Ending.EXIT, 10L * touches.length);
        }
        return file.toString();
    }

    /** Each class has half as many pages as the one before, all over the heap. */
    private static int classOf(int page) {
        return Math.min(CLASSES - 1, Integer.numberOfLeadingZeros(page * 0x9e3779b9));
    }

    private static int[] defineClasses(TraceWriter writer) throws IOException {
        int site = writer.catalog().defineSite(new Site(Site.Kind.HEADER, Origin.UNKNOWN, "", "", "", 0, ""));
        int[] origins = new int[CLASSES];
        for (int i = 0; i < CLASSES; i++) {
            origins[i] = writer.catalog().defineOrigin(site, writer.catalog().defineClass("a.Class" + i), -1);
        }
        return origins;
    }

    /** One page in 32 is watched at first, and from the middle on one in 64. */
    private String writeSampled(Path file, long seed, boolean withClasses) throws IOException {
        Random random = new Random(seed);
        Set<Integer> lasting = new HashSet<>();
        Set<Integer> dropped = new HashSet<>();
        for (int first = 0; first < 64_000; first += 64) {
            int half = 32 * random.nextInt(2);
            lasting.add(first + half + random.nextInt(32));
            dropped.add(first + 32 - half + random.nextInt(32));
        }
        Header header =
                new Header(4096, 2 * WINDOW, Instant.EPOCH, DETAILS, Set.of(Fact.THREADS_AND_TIMES, Fact.COLLECTOR));
        return write(file, header.with(Fact.CLASSES, withClasses), writer -> {
            int[] named = withClasses ? defineClasses(writer) : null;
            int program = writer.catalog()
                    .defineOrigin(
                            writer.catalog().defineSite(new Site(Site.Kind.TRAP, Origin.UNKNOWN, "", "", "", 0, "")),
                            writer.catalog().defineClass(Origin.UNKNOWN),
                            -1);
            int collector = writer.catalog().defineCollector();
            writer.catalog().nameThread(7, "main");
            writer.catalog().watchedShare(new WatchedShare(1, 32, 2 * WINDOW, 4L * WINDOW * 64 * 4096));
            Map<Integer, Boolean> open = new LinkedHashMap<>();
            for (int i = 0; i < touches.length; i++) {
                if (i == touches.length / 2) {
                    for (int page : dropped) {
                        writer.catalog().dropPage(page);
                        open.remove(page);
                    }
                    dropped.clear();
                    writer.catalog().watchedShare(new WatchedShare(1, 64, WINDOW, 4L * WINDOW * 64 * 4096));
                }
                int page = touches[i] / 2;
                boolean write = touches[i] % 2 == 1;
                if ((lasting.contains(page) || dropped.contains(page))
                        && (!open.containsKey(page) || (write && !open.get(page)))) {
                    boolean collecting = i % 100_000 >= 92_000;
                    writer.beginRun(collecting ? Origin.COLLECTOR_THREAD : 7, 10L * i);
                    writer.record(page, write, withClasses ? named[classOf(page)] : collecting ? collector : program);
                    open.put(page, write);
                    while (open.size() > (dropped.isEmpty() ? WINDOW : 2 * WINDOW)) {
                        open.remove(open.keySet().iterator().next());
                    }
                }
            }
            writer.catalog().collection(Recording.collection(0, "G1", "pause", 1_920_000, 80_000, 80_000, 0, 0));
        });
    }
}
