package pagetrace.internal.agent.file;

/** The names that a trace gives to classes. */
public final class TypeNames {
    private TypeNames() {}

    /** Takes a name as {@code Class.getName} gives it, and turns {@code [[I} into {@code int[][]}. */
    public static String readable(String name) {
        if (name.length() < 2 || name.charAt(0) != '[') {
            return name;
        }
        String element = name.substring(1);
        return switch (element.charAt(0)) {
                    case 'Z' -> "boolean";
                    case 'B' -> "byte";
                    case 'C' -> "char";
                    case 'S' -> "short";
                    case 'I' -> "int";
                    case 'J' -> "long";
                    case 'F' -> "float";
                    case 'D' -> "double";
                    case 'L' -> element.substring(1).replace(";", "");
                    default -> readable(element);
                }
                + "[]";
    }
}
