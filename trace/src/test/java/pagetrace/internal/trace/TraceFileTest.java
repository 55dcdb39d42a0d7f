package pagetrace.internal.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pagetrace.internal.trace.catalog.Catalog;
import pagetrace.internal.trace.catalog.GarbageCollection;
import pagetrace.internal.trace.catalog.Origin;
import pagetrace.internal.trace.catalog.Remark;
import pagetrace.internal.trace.catalog.Site;
import pagetrace.internal.trace.encoding.Buffers;
import pagetrace.internal.trace.encoding.TraceFormatException;
import pagetrace.internal.trace.header.Detail;
import pagetrace.internal.trace.header.Details;
import pagetrace.internal.trace.header.Fact;
import pagetrace.internal.trace.header.Header;
import pagetrace.internal.trace.records.RecordBlock;

class TraceFileTest {
    private static final Header HEADER = new Header(
            4096,
            64,
            Instant.ofEpochSecond(1_700_000_000, 123_456_000),
            Details.NONE.with(Detail.COLLECTOR, "G1"),
            Fact.OF_PROBES);
    private static final GarbageCollection COLLECTION = new GarbageCollection(
            3,
            GarbageCollection.Kind.FULL,
            "Future",
            "Ursache ü",
            10,
            20,
            15,
            1L << 40,
            7,
            new GarbageCollection.HeapSizes(90, 50, 3, 40, 4));

    record Rec(long page, boolean write, String objectClass, int line, long thread, long micros) {}

    record Read(List<Rec> records, Header header, Catalog catalog, Ending ending) {}

    @TempDir
    Path folder;

    private final List<Rec> written = new ArrayList<>();

    @Test
    void readsBackWhatWasWrittenAcrossBlocks() throws IOException {
        Read read = read(write(200_000, 0, Long.MAX_VALUE, writer -> writer.finish(Ending.EXIT, 9_000_000)));

        assertThat(read.records).isEqualTo(written);
        assertThat(read.header).isEqualTo(HEADER);
        assertThat(read.ending).isEqualTo(new Ending(Ending.EXIT, "", 200_000 + 41, 9_000_000));
        assertThat(read.catalog.collections()).containsExactly(COLLECTION);
        assertThat(read.catalog.threadName(1)).isEqualTo("main \uD83E\uDDF5");
        assertThat(read.catalog.remarks()).containsExactly(new Remark(Remark.SKIPPED_METHOD, "A::b", "long"));
    }

    @Test
    void aFileCutAtAnyByteGivesItsWholeBlocksAndSaysSo() throws IOException {
        byte[] file = smallTrace();
        Set<Integer> lengths = new TreeSet<>();
        for (int length = 0; length < file.length; length++) {
            try {
                Read read = read(Arrays.copyOf(file, length));
                assertThat(read.ending.reason()).isEqualTo(Ending.CUT_SHORT);
                assertThat(read.records).isEqualTo(written.subList(0, read.records.size()));
                lengths.add(read.records.size());
            } catch (TraceFormatException e) {
                assertThat(lengths).as("only a cut in the header is refused").isEmpty();
            }
        }
        assertThat(lengths).containsExactly(0, 30, 60, 90);
    }

    @Test
    void aChangeToAnyByteIsNoticed() throws IOException {
        byte[] file = smallTrace();
        Random random = new Random(1);
        for (int at = 0; at < file.length; at++) {
            byte[] changed = file.clone();
            changed[at] = (byte) (changed[at] ^ (1 + random.nextInt(255)));
            try {
                Read read = read(changed);
                assertThat(read.ending.reason()).as("byte %d", at).isEqualTo(Ending.DAMAGED);
                assertThat(read.records).isEqualTo(written.subList(0, read.records.size()));
            } catch (TraceFormatException e) {
                assertThat(e).hasMessageMatching(".*(damaged|not a pagetrace trace).*");
            }
        }
    }

    @Test
    void bytesAfterTheEndAreDamage() throws IOException {
        byte[] file = smallTrace();
        assertThat(read(Arrays.copyOf(file, file.length + 1)).ending.detail()).startsWith("bytes after the end");
    }

    @Test
    void aNewerVersionIsRefusedByNumber() throws IOException {
        byte[] file = smallTrace();
        file[8] = 4;
        assertThatThrownBy(() -> read(file)).hasMessageContaining("format version 4");
    }

    @ParameterizedTest
    @ValueSource(longs = {16 << 10, 100_000, 500_000})
    void theSizeLimitIsNearlyReachedAndNeverPassed(long limit) throws IOException {
        byte[] file = write(300_000, 0, limit, writer -> writer.finish(Ending.EXIT, 0));
        Read read = read(file);

        assertThat((long) file.length).isBetween(limit * 9 / 10, limit);
        assertThat(read.ending.reason()).isEqualTo(Ending.MAX_SIZE);
        assertThat(read.ending.complete()).isTrue();
        assertThat(read.records).isNotEmpty().isEqualTo(written.subList(0, read.records.size()));
    }

    @Test
    void aFailureIsRecordedWithoutGrowingTheFile() throws IOException {
        long[] sizeBefore = new long[1];
        byte[] file = write(90, 30, Long.MAX_VALUE, writer -> {
            writer.flush();
            sizeBefore[0] = writer.size();
            writer.fail("disk full " + "é".repeat(500));
        });
        Read read = read(file);

        assertThat((long) file.length).isEqualTo(sizeBefore[0]);
        assertThat(read.ending.reason()).isEqualTo(Ending.FAILED);
        assertThat(read.ending.detail()).startsWith("disk full éé");
        assertThat(read.records).isEqualTo(written);
    }

    @Test
    void aReaderWrittenFromTheDocumentationAgrees() throws Exception {
        byte[] file = write(70_000, 0, Long.MAX_VALUE, writer -> writer.finish(Ending.EXIT, 0));
        assertThat(new SpecReader(file).records).isEqualTo(written);
    }

    private byte[] smallTrace() throws IOException {
        return write(90, 30, Long.MAX_VALUE, writer -> writer.finish(Ending.EXIT, 0));
    }

    interface Last {
        void on(TraceWriter writer) throws IOException;
    }

    private byte[] write(int records, int flushEvery, long limit, Last last) throws IOException {
        Path path = Files.createTempFile(folder, "trace", "");
        Random random = new Random(7);
        try (TraceWriter writer =
                new TraceWriter(new RandomAccessFile(path.toFile(), "rw"), HEADER, limit, Buffers.ON_HEAP)) {
            writer.catalog().nameThread(1, "main \uD83E\uDDF5");
            writer.catalog().collection(COLLECTION);
            writer.catalog().remark(new Remark(Remark.SKIPPED_METHOD, "A::b", "long"));
            writer.filtered(41);
            int origins = 0;
            long thread = 0;
            long micros = 0;
            long page = 0;
            for (int i = 0; i < records; i++) {
                if (i == 0 || random.nextInt(20) == 0) {
                    thread = 1 + random.nextInt(3) * (1L << 33);
                    micros += random.nextInt(30);
                    writer.beginRun(thread, micros);
                }
                if (i == 0 || (origins < 200 && random.nextInt(10) == 0)) {
                    int site = writer.catalog()
                            .defineSite(new Site(Site.Kind.FIELD, "A", "m", "()V", "A.java", origins, "A.f"));
                    writer.catalog().defineOrigin(site, writer.catalog().defineClass("C" + origins++), -1);
                }
                page = random.nextInt(8) == 0
                        ? random.nextLong()
                        : random.nextInt(50) == 0 ? page + Long.MIN_VALUE : page + random.nextInt(200) - 100;
                int origin = random.nextInt(origins);
                written.add(new Rec(page, random.nextBoolean(), "C" + origin, origin, thread, micros));
                writer.record(page, written.get(i).write, origin);
                if (flushEvery > 0 && (i + 1) % flushEvery == 0) {
                    writer.flush();
                }
            }
            last.on(writer);
        }
        return Files.readAllBytes(path);
    }

    private static Read read(byte[] file) throws IOException {
        try (TraceReader reader = new TraceReader(new ByteArrayInputStream(file))) {
            List<Rec> records = new ArrayList<>();
            while (reader.next(BLOCK)) {
                for (RecordBlock.Run run : BLOCK.runs()) {
                    for (int i = run.start(); i < run.end(); i++) {
                        Origin origin = reader.catalog().origins().get(BLOCK.origin(i));
                        records.add(new Rec(
                                BLOCK.page(i),
                                BLOCK.write(i),
                                origin.objectClass(),
                                origin.site().line(),
                                run.thread(),
                                run.micros()));
                    }
                }
            }
            return new Read(records, reader.header(), reader.catalog(), reader.ending());
        }
    }

    private static final RecordBlock BLOCK = RecordBlock.withOrigins();
}
