package pagetrace.internal.trace.encoding;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** A growing buffer of the format's numbers and strings. */
public final class Encoder {
    public static final int MAX_NUMBER_BYTES = 10;

    private byte[] bytes = new byte[256];
    private int size;

    public byte[] bytes() {
        return bytes;
    }

    public int size() {
        return size;
    }

    public ByteBuffer content() {
        return ByteBuffer.wrap(bytes, 0, size);
    }

    public void clear() {
        size = 0;
    }

    public void number(long value) {
        reserve(MAX_NUMBER_BYTES);
        byte[] out = bytes;
        int at = size;
        while ((value & ~0x7fL) != 0) {
            out[at++] = (byte) (value | 0x80);
            value >>>= 7;
        }
        out[at++] = (byte) value;
        size = at;
    }

    public void twoBytes(int value) {
        reserve(Short.BYTES);
        bytes[size++] = (byte) value;
        bytes[size++] = (byte) (value >>> Byte.SIZE);
    }

    public void string(CharSequence text) {
        int length = Math.min(text.length(), PtraceFormat.MAX_STRING_CHARS);
        int start = size;
        number(length);
        reserve(length);
        for (int i = 0; i < length; i++) {
            char next = text.charAt(i);
            if (next >= 0x80) {
                byte[] utf8 = text.subSequence(0, length).toString().getBytes(UTF_8);
                size = start;
                number(utf8.length);
                append(utf8, utf8.length);
                return;
            }
            bytes[size++] = (byte) next;
        }
    }

    public void append(byte[] source, int length) {
        reserve(length);
        System.arraycopy(source, 0, bytes, size, length);
        size += length;
    }

    /** Makes room, after which {@code more} bytes can be added without allocating. */
    void reserve(int more) {
        if (size + more > bytes.length) {
            bytes = Arrays.copyOf(bytes, Math.max(size + more, bytes.length * 2));
        }
    }
}
