package pagetrace.internal.agent.probe.base;

import org.jspecify.annotations.Nullable;

/**
 * The JVM's own field resolution. Unlike reflection it loads no field types, sees the fields that reflection hides, and
 * follows superclasses and interfaces exactly as the instruction does.
 */
public interface FieldResolver {
    /** An opaque member for the other methods, or null if there is no such field. */
    @Nullable
    Object resolve(Class<?> owner, String name, String descriptor, boolean isStatic);

    Class<?> declarer(Object member);

    long instanceOffset(Object member);

    long staticOffset(Object member);
}
