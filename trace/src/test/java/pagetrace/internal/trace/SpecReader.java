package pagetrace.internal.trace;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;

/** A second reader, which follows docs/trace-format.md and shares no code or constant with the real one. */
final class SpecReader {
    final List<TraceFileTest.Rec> records = new ArrayList<>();

    /** For each record of a trace with hits: its time, hits and span. */
    final List<List<Long>> hits = new ArrayList<>();

    private final long[] recentPages = new long[4096];
    private final int[][] guesses = new int[3][8192];
    private long page;
    private int origin;
    private long time;
    private final List<String> classes = new ArrayList<>();
    private final List<Integer> siteLines = new ArrayList<>();
    private final List<int[]> origins = new ArrayList<>();

    SpecReader(byte[] bytes) throws IOException {
        ByteBuffer file = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        assertThat(HexFormat.of().formatHex(take(file, 12))).isEqualTo("895054524143450a03000000");
        for (int sequence = 0; file.hasRemaining(); sequence++) {
            int headerCrc = crc(take(file.duplicate(), 13));
            char type = (char) file.get();
            assertThat(file.getInt()).isEqualTo(sequence);
            int length = file.getInt();
            int payloadCrc = file.getInt();
            assertThat(file.getInt()).isEqualTo(headerCrc);
            byte[] payload = take(file, length);
            assertThat(crc(payload)).isEqualTo(payloadCrc);
            ByteBuffer sections = ByteBuffer.wrap(payload).order(ByteOrder.LITTLE_ENDIAN);
            if (type == 'C') {
                catalog(section(sections));
            } else if (type == 'R') {
                int before = records.size();
                records(section(sections), section(sections), section(sections), section(sections));
                if (sections.hasRemaining()) {
                    hits(records.size() - before, section(sections), section(sections), section(sections));
                }
            }
        }
    }

    private void catalog(ByteBuffer entries) {
        while (entries.hasRemaining()) {
            int tag = number(entries).intValueExact();
            ByteBuffer entry = ByteBuffer.wrap(sized(entries));
            if (tag == 1) {
                classes.add(new String(sized(entry), UTF_8));
            } else if (tag == 2) {
                number(entry);
                IntStream.range(0, 4).forEach(unused -> sized(entry));
                siteLines.add(number(entry).intValueExact());
            } else if (tag == 3) {
                origins.add(
                        new int[] {number(entry).intValueExact(), number(entry).intValueExact()});
            }
        }
    }

    private void records(ByteBuffer runs, ByteBuffer pages, ByteBuffer steps, ByteBuffer originCodes) {
        int end = records.size() + number(runs).intValueExact();
        number(runs);
        long micros = 0;

        while (records.size() < end) {
            long thread = number(runs).longValueExact();
            micros += number(runs).longValueExact();
            for (int left = number(runs).intValueExact(); left > 0; left--) {
                int code = pages.order(ByteOrder.LITTLE_ENDIAN).getShort();
                if (code / 2 < 4096) {
                    page = recentPages[code / 2];
                } else {
                    BigInteger step = number(steps);
                    page += (step.testBit(0) ? step.shiftRight(1).not() : step.shiftRight(1)).longValue();
                    recentPages[Math.floorMod(page, 4096)] = page;
                }
                int[] found = origins.get(nextOrigin(number(originCodes).intValueExact()));
                records.add(new TraceFileTest.Rec(
                        page, code % 2 == 1, classes.get(found[1]), siteLines.get(found[0]), thread, micros));
            }
        }
    }

    private int nextOrigin(int code) {
        int byPage = Math.floorMod(page, 8192);
        int byOrigin = origin % 8192;
        origin = code >= 3 ? code - 3 : guesses[code][code == 0 ? byPage : byOrigin];
        guesses[0][byPage] = origin;
        if (guesses[1][byOrigin] != origin) {
            guesses[2][byOrigin] = guesses[1][byOrigin];
            guesses[1][byOrigin] = origin;
        }
        return origin;
    }

    private void hits(int count, ByteBuffer gaps, ByteBuffer codes, ByteBuffer amendments) {
        int first = hits.size();
        for (byte pair : take(codes, count)) {
            time += 256 * number(gaps).longValueExact();
            int hitsCode =
                    (pair >> 4 & 15) + ((pair >> 4 & 15) == 15 ? number(codes).intValueExact() : 0);
            int spanCode = (pair & 15) + ((pair & 15) == 15 ? number(codes).intValueExact() : 0);
            hits.add(values(time, hitsCode, pair == 1 ? 0 : spanCode));
        }
        while (amendments.hasRemaining()) {
            int record = first - number(amendments).intValueExact();
            hits.set(
                    record,
                    values(
                            hits.get(record).get(0),
                            number(amendments).intValueExact(),
                            number(amendments).intValueExact()));
        }
    }

    private static List<Long> values(long time, int hitsCode, int spanCode) {
        long count =
                hitsCode < 4 ? hitsCode : (long) ((2 + hitsCode % 2) * Math.pow(2, Math.floorDiv(hitsCode, 2) - 1));
        return List.of(time, count, 128L * spanCode * spanCode);
    }

    private static ByteBuffer section(ByteBuffer payload) throws IOException {
        int codec = payload.get();
        int rawLength = payload.getInt();
        byte[] stored = take(payload, payload.getInt());
        byte[] raw = codec == 0
                ? stored
                : new InflaterInputStream(new ByteArrayInputStream(stored), new Inflater(true)).readAllBytes();
        assertThat(raw).hasSize(rawLength);
        return ByteBuffer.wrap(raw);
    }

    private static BigInteger number(ByteBuffer in) {
        int next = in.get();
        BigInteger low = BigInteger.valueOf(next & 0x7f);
        return next >= 0 ? low : number(in).shiftLeft(7).or(low);
    }

    private static byte[] sized(ByteBuffer in) {
        return take(in, number(in).intValueExact());
    }

    private static byte[] take(ByteBuffer in, int length) {
        byte[] bytes = new byte[length];
        in.get(bytes);
        return bytes;
    }

    private static int crc(byte[] bytes) {
        CRC32C crc = new CRC32C();
        crc.update(bytes);
        return (int) crc.getValue();
    }
}
