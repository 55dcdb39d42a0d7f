package pagetrace.internal.analyzer.replay.manager;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * The memory manager around the policy. Periods count references, and 0 turns a mechanism off.
 *
 * @param readAhead the pages that a fault fetches after its own
 * @param emulatesReferenceBits whether the hardware has no R bit
 */
public record ManagerSettings(
        int precleanPeriod,
        @Nullable PageoutDaemon daemon,
        int readAhead,
        int swapPrefetchPeriod,
        boolean emulatesReferenceBits)
        implements Serializable {
    public static final ManagerSettings NONE = new ManagerSettings(0, null, 0, 0, false);
    public static final int MAX_READ_AHEAD = 4_096;

    public boolean any() {
        return precleanPeriod > 0 || emulatesReferenceBits || managesFrames();
    }

    /** Whether anything here keeps or fills free frames, which variable allocation does not have. */
    public boolean managesFrames() {
        return daemon != null || readAhead > 0 || swapPrefetchPeriod > 0;
    }

    public boolean prefetches() {
        return readAhead > 0 || swapPrefetchPeriod > 0;
    }
}
