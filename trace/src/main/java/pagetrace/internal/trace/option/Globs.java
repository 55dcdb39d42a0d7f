package pagetrace.internal.trace.option;

/** Class name patterns separated by colons, in which {@code *} is any text, dots included, and {@code ?} one character. */
public final class Globs {
    private final String[] patterns;

    public Globs(String list) {
        patterns = list.replace('/', '.').split(":", -1);
    }

    public boolean matches(String className) {
        for (String pattern : patterns) {
            if (matches(pattern, className)) {
                return true;
            }
        }
        return false;
    }

    // Not java.util.regex: this runs while classes load, and that package loads more of them as it goes.
    public static boolean matches(String pattern, String text) {
        int p = 0;
        int t = 0;
        int star = -1;
        int resume = 0;
        while (t < text.length()) {
            if (p < pattern.length() && pattern.charAt(p) == '*') {
                star = p++;
                resume = t;
            } else if (p < pattern.length() && (pattern.charAt(p) == '?' || pattern.charAt(p) == text.charAt(t))) {
                p++;
                t++;
            } else if (star >= 0) {
                p = star + 1;
                t = ++resume;
            } else {
                return false;
            }
        }
        while (p < pattern.length() && pattern.charAt(p) == '*') {
            p++;
        }
        return p == pattern.length();
    }

    @Override
    public String toString() {
        return String.join(":", patterns);
    }
}
