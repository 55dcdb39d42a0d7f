package pagetrace.internal.agent.rewrite;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import pagetrace.internal.trace.catalog.Remark;

/**
 * A rewritten class in a form that suits any JVM, and so can be cached. Its probes do not have their sites' numbers yet,
 * since those depend on the order in which classes load.
 *
 * <pre>
 * counts      four ints: the class file's bytes, the entries, the probes, and the remarks
 * class file  empty if the class stays as it is
 * entries     four ints each, as {@link SiteTable} describes them
 * probes      two ints each: where the site's number goes in the class file, and its entry
 * remarks     three strings each
 * </pre>
 */
public final class ProbedClass {
    private static final int COUNTS_BYTES = 4 * Integer.BYTES;

    private final byte[] bytes;
    private final int start;
    private final int entries;
    private final int probes;

    /** A view of the encoded class that begins at {@code start}. */
    public ProbedClass(byte[] bytes, int start) {
        this.bytes = bytes;
        this.start = start;
        entries = classStart() + classLength();
        probes = entries + entryCount() * SiteTable.PARTS * Integer.BYTES;
    }

    static byte[] encode(byte[] classFile, IntList entries, IntList probes, List<Remark> remarks) {
        byte[] texts = encode(remarks);
        byte[] out = new byte
                [COUNTS_BYTES + classFile.length + (entries.size() + probes.size()) * Integer.BYTES + texts.length];
        int at = 0;
        for (int count :
                new int[] {classFile.length, entries.size() / SiteTable.PARTS, probes.size() / 2, remarks.size()}) {
            at = put(out, at, count);
        }
        System.arraycopy(classFile, 0, out, at, classFile.length);
        at = put(out, put(out, at + classFile.length, entries), probes);
        System.arraycopy(texts, 0, out, at, texts.length);
        return out;
    }

    /** Loads the classes that remarks and names need, which would get no probes if that happened within a rewriting. */
    public static void warmUp() throws IOException {
        IntList none = new IntList(1);
        List<Remark> remarks = List.of(new Remark("ASCII", "Latin-1 \u00e9", "UTF-16 \u03c0"));
        // A queue needs more for its second element than for its first.
        Queue<Remark> queue = new ConcurrentLinkedQueue<>();
        queue.add(new ProbedClass(encode(new byte[0], none, none, remarks), 0)
                .remarks()
                .get(0));
        queue.add(queue.element());
    }

    private static int put(byte[] out, int start, IntList values) {
        int at = start;
        for (int i = 0; i < values.size(); i++) {
            at = put(out, at, values.get(i));
        }
        return at;
    }

    /** Avoids {@code ByteBuffer}: the JIT would load the classes in its signatures while a class is being rewritten. */
    private static int put(byte[] out, int at, int value) {
        for (int i = 0; i < Integer.BYTES; i++) {
            out[at + i] = (byte) (value >>> (Integer.SIZE - Byte.SIZE * (i + 1)));
        }
        return at + Integer.BYTES;
    }

    private static byte[] encode(List<Remark> remarks) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            for (Remark remark : remarks) {
                out.writeUTF(remark.kind());
                out.writeUTF(remark.subject());
                out.writeUTF(remark.reason());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    public byte[] bytes() {
        return bytes;
    }

    public int classStart() {
        return start + COUNTS_BYTES;
    }

    /** The length of the rewritten class file, or 0 if the class stays as it is. */
    public int classLength() {
        return integer(start);
    }

    public int entryCount() {
        return integer(start + Integer.BYTES);
    }

    /** Entries count from 1. */
    public int part(int entry, int index) {
        return integer(entries + ((entry - 1) * SiteTable.PARTS + index) * Integer.BYTES);
    }

    /** Gives every probe its site, from the numbers by entry. {@link ProbeCalls} pushes a site's two halves. */
    public void link(int[] numbers) {
        for (int at = probes, end = remarksStart(); at < end; at += 2 * Integer.BYTES) {
            int push = classStart() + integer(at);
            int site = numbers[integer(at + Integer.BYTES)];
            bytes[push + 1] = (byte) (site >>> Short.SIZE);
            bytes[push + 3] = (byte) (site >>> Byte.SIZE);
            bytes[push + 4] = (byte) site;
        }
    }

    public List<Remark> remarks() throws IOException {
        int count = integer(start + 3 * Integer.BYTES);
        if (count == 0) {
            return List.of();
        }
        List<Remark> remarks = new ArrayList<>();
        DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes, remarksStart(), bytes.length));
        while (remarks.size() < count) {
            remarks.add(new Remark(in.readUTF(), in.readUTF(), in.readUTF()));
        }
        return remarks;
    }

    private int remarksStart() {
        return probes + integer(start + 2 * Integer.BYTES) * 2 * Integer.BYTES;
    }

    private int integer(int at) {
        return bytes[at] << 24 | (bytes[at + 1] & 0xff) << 16 | (bytes[at + 2] & 0xff) << 8 | (bytes[at + 3] & 0xff);
    }
}
