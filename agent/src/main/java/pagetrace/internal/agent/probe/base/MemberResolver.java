package pagetrace.internal.agent.probe.base;

import org.jspecify.annotations.Nullable;

/**
 * The JVM's own resolution of fields and methods. Unlike reflection it loads none of their types, sees the fields that reflection hides, and
 * follows superclasses and interfaces exactly as the instruction does.
 */
public interface MemberResolver {
    /** An opaque member for the other methods, or null if there is no such field. */
    @Nullable
    Object resolve(Class<?> owner, String name, String descriptor, boolean isStatic);

    /** The same for the method that a call on an instance of the class would reach. */
    @Nullable
    Object resolveMethod(Class<?> receiver, String name, String descriptor);

    boolean isFinal(Object member);

    Class<?> declarer(Object member);

    long instanceOffset(Object member);

    long staticOffset(Object member);
}
