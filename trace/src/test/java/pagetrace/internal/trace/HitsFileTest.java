package pagetrace.internal.trace;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import pagetrace.internal.trace.catalog.Site;
import pagetrace.internal.trace.header.Details;
import pagetrace.internal.trace.header.Fact;
import pagetrace.internal.trace.header.Header;
import pagetrace.internal.trace.records.HitBlock;
import pagetrace.internal.trace.records.HitCodes;
import pagetrace.internal.trace.records.RecordBlock;

/** Records' times and hits, which the writer learns of late, or never. */
class HitsFileTest {
    /** For each record: its time, hits and span, all in values that need no rounding. */
    private final List<List<Long>> written = new ArrayList<>();

    @Test
    void theReaderGivesEachRecordItsTimeAndHits() throws IOException {
        List<List<Long>> read = new ArrayList<>();
        int amendments = 0;
        try (TraceReader reader = new TraceReader(new ByteArrayInputStream(write()))) {
            RecordBlock block = RecordBlock.withoutOrigins();
            long time = 0;
            while (reader.next(block)) {
                HitBlock hits = block.hits();
                for (HitBlock.Amendment late : hits.amendments()) {
                    int record = (int) late.record();
                    read.set(record, values(read.get(record).get(0), late.hitsCode(), late.spanCode()));
                    amendments++;
                }
                for (int i = 0; i < block.size(); i++) {
                    time += (long) hits.gap(i) * HitCodes.TIME_UNIT;
                    read.add(values(time, hits.hitsCode(i), hits.spanCode(i)));
                }
            }
            assertThat(reader.ending().complete()).isTrue();
        }
        assertThat(read).isEqualTo(written);
        assertThat(amendments).isGreaterThan(100);
    }

    @Test
    void aReaderWrittenFromTheDocumentationAgrees() throws IOException {
        assertThat(new SpecReader(write()).hits).isEqualTo(written);
    }

    private byte[] write() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Random random = new Random(3);
        try (TraceWriter writer = new TraceWriter(
                bytes, new Header(4096, 64, Instant.EPOCH, Details.NONE, Fact.OF_PROBES).with(Fact.HITS, true))) {
            int origin = writer.catalog()
                    .defineOrigin(
                            writer.catalog().defineSite(new Site(Site.Kind.FIELD, "A", "m", "", "", 1, "")),
                            writer.catalog().defineClass("A"),
                            -1);
            long[] open = new long[64];
            long time = 0;
            for (int i = 0; i < 150_000; i++) {
                time += HitCodes.TIME_UNIT * (long) random.nextInt(i % 100 == 0 ? 1 << 28 : 2);
                int place = i < open.length ? i : random.nextInt(open.length);
                if (i >= open.length) {
                    close(writer, open[place], random);
                }
                open[place] = writer.record(random.nextInt(9_000), false, origin, time + 255);
                written.add(values(time, 0, 0));
                if (i == 1_000) {
                    writer.flush();
                }
            }
            writer.flush();
            close(writer, open[0], random);
            writer.finish(Ending.EXIT, 0);
        }
        return bytes.toByteArray();
    }

    private void close(TraceWriter writer, long record, Random random) throws IOException {
        int hitsCode = random.nextInt(random.nextInt(10) == 0 ? 80 : 17);
        int spanCode = hitsCode == 0 ? 0 : random.nextInt(random.nextInt(10) == 0 ? 1 << 20 : 17);
        writer.hits(record, HitCodes.hits(hitsCode), HitCodes.span(spanCode));
        written.set((int) record, values(written.get((int) record).get(0), hitsCode, spanCode));
    }

    private static List<Long> values(long time, int hitsCode, int spanCode) {
        return List.of(time, HitCodes.hits(hitsCode), HitCodes.span(spanCode));
    }
}
