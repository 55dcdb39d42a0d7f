package pagetrace.internal.trace.catalog;

import java.util.Arrays;
import pagetrace.internal.trace.encoding.Decoder;
import pagetrace.internal.trace.encoding.Encoder;
import pagetrace.internal.trace.encoding.TraceFormatException;

/** What has changed about the {@link SampledObject sampled objects} since the last updates, mostly through a collection. */
public final class SampledObjectUpdates {
    /** In place of an address: the object has died, or left the sample. */
    public static final long GONE = 0;

    private static final int FIELDS = 3;

    private long micros;
    private long[] changes = new long[0];
    private int size;

    /** Starts afresh. The changes hold for the records from that time on. */
    public void reset(long from) {
        micros = from;
        size = 0;
    }

    /** After this, the next {@link #add} allocates nothing. */
    public void reserve() {
        if (FIELDS * size == changes.length) {
            changes = Arrays.copyOf(changes, FIELDS * Math.max(4, 2 * size));
        }
    }

    /** The bytes are those of all the objects that the sample now stands for. */
    public void add(int sample, long address, long bytes) {
        reserve();
        changes[FIELDS * size] = sample;
        changes[FIELDS * size + 1] = address;
        changes[FIELDS * size + 2] = bytes;
        size++;
    }

    public long micros() {
        return micros;
    }

    public int size() {
        return size;
    }

    public int sample(int change) {
        return (int) changes[FIELDS * change];
    }

    public long address(int change) {
        return changes[FIELDS * change + 1];
    }

    public long bytes(int change) {
        return changes[FIELDS * change + 2];
    }

    void write(Encoder out) {
        out.number(micros);
        out.number(size);
        for (int i = 0; i < FIELDS * size; i++) {
            out.number(changes[i]);
        }
    }

    static SampledObjectUpdates read(Decoder in, int samples) throws TraceFormatException {
        SampledObjectUpdates updates = new SampledObjectUpdates();
        updates.reset(in.number());
        for (int left = in.count(); left > 0; left--) {
            updates.add(in.below(samples, "sample"), in.number(), in.number());
        }
        return updates;
    }
}
