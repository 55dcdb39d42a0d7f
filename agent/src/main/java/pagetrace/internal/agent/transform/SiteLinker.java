package pagetrace.internal.agent.transform;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.agent.probe.FieldGroups;
import pagetrace.internal.agent.probe.symbol.LoaderTable;
import pagetrace.internal.agent.probe.symbol.MemberTable;
import pagetrace.internal.agent.probe.symbol.Sites;
import pagetrace.internal.agent.probe.symbol.StringTable;
import pagetrace.internal.agent.rewrite.ProbedClass;
import pagetrace.internal.agent.rewrite.SiteTable;

/** Numbers the sites of a rewritten class in this JVM, and puts the numbers into its probes. One thread uses it at a time. */
final class SiteLinker {
    private static final int NO_TEXT = StringTable.number("");

    /** This JVM's number for each entry of the class's table. Index 0 means no entry, and stays 0. */
    private int[] numbers = new int[1024];

    void link(ProbedClass probed, @Nullable ClassLoader loader) throws IOException {
        int count = probed.entryCount();
        if (count >= numbers.length) {
            numbers = new int[2 * count];
        }
        int loaderNumber = LoaderTable.number(loader);
        int className = 0;
        int sourceFile = 0;
        for (int entry = 1; entry <= count; entry++) {
            int tag = probed.part(entry, 0);
            int first = probed.part(entry, 1);
            int second = probed.part(entry, 2);
            int third = probed.part(entry, 3);
            if (tag == SiteTable.CLASS) {
                className = numbers[first];
                sourceFile = second == 0 ? NO_TEXT : numbers[second];
            }
            numbers[entry] = switch (tag) {
                case SiteTable.TEXT, SiteTable.CLASS_NAME -> text(probed, first, tag == SiteTable.CLASS_NAME);
                case SiteTable.CLASS -> 0;
                case SiteTable.METHOD -> Sites.ofMethod(className, numbers[second], numbers[third], sourceFile);
                case SiteTable.MEMBER ->
                    MemberTable.number(loaderNumber, numbers[first], numbers[second], numbers[third]);
                case SiteTable.GROUP -> FieldGroups.number(numbers[first], numbers[second], third != 0);
                default -> Sites.number(numbers[first], second, tag, numbers[third]);
            };
        }
        probed.link(numbers);
    }

    private static int text(ProbedClass probed, int offset, boolean dotted) throws IOException {
        byte[] bytes = probed.bytes();
        int start = probed.classStart() + offset + Short.BYTES;
        int length = (bytes[start - 2] & 0xff) << Byte.SIZE | (bytes[start - 1] & 0xff);
        for (int i = start; i < start + length; i++) {
            if (bytes[i] < 0) {
                String text = new DataInputStream(new ByteArrayInputStream(bytes, start - 2, length + 2)).readUTF();
                return StringTable.number(dotted ? text.replace('/', '.') : text);
            }
        }
        return StringTable.ofAscii(bytes, start, length, dotted);
    }
}
