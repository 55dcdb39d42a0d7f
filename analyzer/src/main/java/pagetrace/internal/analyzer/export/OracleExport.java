package pagetrace.internal.analyzer.export;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import pagetrace.internal.analyzer.input.LoadedTrace;
import pagetrace.internal.analyzer.input.ReferenceCursor;
import pagetrace.internal.analyzer.input.binary.OracleGeneralFormat;
import pagetrace.internal.analyzer.replay.timeline.NextUses;
import pagetrace.internal.analyzer.replay.timeline.PreparedTrace;

/** Writes libCacheSim's oracleGeneral, with times in seconds and the page size as each object's size. */
final class OracleExport {
    private OracleExport() {}

    static void write(LoadedTrace trace, OutputStream out) throws IOException {
        byte[] bytes = new byte[OracleGeneralFormat.RECORD_BYTES << 12];
        ByteBuffer buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        try (PreparedTrace prepared = new PreparedTrace(trace.references())) {
            NextUses.Cursor future = prepared.future();
            for (ReferenceCursor records = new ReferenceCursor(trace); records.next(); ) {
                if (!buffer.hasRemaining()) {
                    out.write(bytes);
                    buffer.clear();
                }
                long next = future.after(records.position());
                buffer.putInt((int) (records.micros() / 1_000_000))
                        .putLong(records.number())
                        .putInt(trace.info().pageSize())
                        .putLong(next == NextUses.NEVER ? -1 : next + 1);
            }
        }
        out.write(bytes, 0, buffer.position());
    }
}
