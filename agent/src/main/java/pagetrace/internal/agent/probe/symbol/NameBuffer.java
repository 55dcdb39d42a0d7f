package pagetrace.internal.agent.probe.symbol;

import java.util.Arrays;

/** A buffer for names from {@link StringTable}, so that describing a site leaves no garbage on the program's heap. */
public final class NameBuffer implements CharSequence {
    private char[] chars = new char[256];
    private int length;

    /** Replaces the content with a text. */
    NameBuffer set(int text) {
        return clear().append(text);
    }

    public NameBuffer clear() {
        length = 0;
        return this;
    }

    NameBuffer append(int text) {
        int count = StringTable.length(text);
        for (int i = 0; i < count; i++) {
            add(StringTable.charAt(text, i));
        }
        return this;
    }

    NameBuffer add(char next) {
        if (length == chars.length) {
            chars = Arrays.copyOf(chars, 2 * length);
        }
        chars[length++] = next;
        return this;
    }

    @Override
    public int length() {
        return length;
    }

    @Override
    public char charAt(int index) {
        return chars[index];
    }

    @Override
    public CharSequence subSequence(int start, int end) {
        return new String(chars, start, end - start);
    }

    @Override
    public String toString() {
        return new String(chars, 0, length);
    }
}
