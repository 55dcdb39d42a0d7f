package pagetrace.internal.agent.source.traps.classes;

import pagetrace.internal.trace.catalog.Origin;
import pagetrace.internal.trace.catalog.Site;

/**
 * What a trap touched.
 *
 * @param field as {@link Site} has it
 */
public record Target(Site.Kind kind, String objectClass, String field) {
    public static final Target UNKNOWN = new Target(Site.Kind.TRAP, Origin.UNKNOWN, "");
    static final Target ALLOCATION = new Target(Site.Kind.ALLOCATION, Origin.ALLOCATION, "");
}
