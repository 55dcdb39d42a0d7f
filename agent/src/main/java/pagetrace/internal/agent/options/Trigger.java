package pagetrace.internal.agent.options;

/** The method, in all its overloads, whose entry begins or ends a recording. */
public record Trigger(String className, String method) {
    static Trigger parse(String text) {
        int split = text.indexOf("::");
        String method = split < 0 ? "" : text.substring(split + 2);
        if (split < 1 || method.isEmpty() || method.contains(":") || method.contains("(") || text.contains("*")) {
            throw new IllegalArgumentException("'" + text + "' is not a method such as com.acme.App::run");
        }
        return new Trigger(text.substring(0, split).replace('/', '.'), method);
    }

    public boolean names(String otherClass, String otherMethod) {
        return className.equals(otherClass) && method.equals(otherMethod);
    }

    @Override
    public String toString() {
        return className + "::" + method;
    }
}
