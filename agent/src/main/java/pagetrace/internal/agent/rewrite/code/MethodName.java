package pagetrace.internal.agent.rewrite.code;

/** A method, with its class as {@code java.lang.String}. */
public record MethodName(String className, String name, String descriptor) {}
