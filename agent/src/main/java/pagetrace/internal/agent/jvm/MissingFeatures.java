package pagetrace.internal.agent.jvm;

import java.util.ArrayList;
import java.util.List;
import pagetrace.internal.agent.options.StartException;
import pagetrace.internal.trace.catalog.Remark;

/** What the agent does without, because this JVM's internals are not as it knows them. Every trace of the JVM lists these. */
public final class MissingFeatures {
    private static final List<Remark> REMARKS = new ArrayList<>();

    private MissingFeatures() {}

    public static synchronized void add(String feature, StartException cause) {
        for (Remark remark : REMARKS) {
            if (remark.subject().equals(feature)) {
                return;
            }
        }
        REMARKS.add(new Remark(Remark.MISSING, feature, cause.getMessage()));
    }

    public static synchronized List<Remark> remarks() {
        return List.copyOf(REMARKS);
    }
}
