package pagetrace.internal.analyzer.hotspots;

import java.util.List;
import pagetrace.internal.trace.catalog.Origin;
import pagetrace.internal.trace.option.Globs;

/**
 * Chooses the objects whose faults count, by their class.
 *
 * @param globs none for all objects
 */
public record ClassFilter(List<String> globs) {
    public static final ClassFilter ALL = new ClassFilter(List.of());

    public boolean narrows() {
        return !globs.isEmpty();
    }

    public boolean matches(Origin origin) {
        return !narrows() || new Globs(String.join(":", globs)).matches(OriginNames.className(origin));
    }

    @Override
    public String toString() {
        return String.join(", ", globs);
    }
}
