package pagetrace.internal.analyzer.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import it.unimi.dsi.fastutil.longs.LongList;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.List;
import pagetrace.internal.analyzer.input.InputException;
import pagetrace.internal.analyzer.input.LoadedTrace;
import pagetrace.internal.analyzer.input.ReferenceCursor;
import pagetrace.internal.analyzer.output.Csv;
import pagetrace.internal.analyzer.store.References;
import pagetrace.internal.trace.catalog.Catalog;
import pagetrace.internal.trace.header.Fact;
import pagetrace.internal.trace.option.Sizes;

/** Writes the text formats, in UTF-8 with line feeds. An address is that of its page's first byte. */
final class TextExport {
    /** With these, no reader takes an address for a decimal number. */
    private static final int ADDRESS_DIGITS = 8;

    private TextExport() {}

    static void pages(LoadedTrace trace, boolean marks, OutputStream out) throws IOException {
        References references = trace.references();
        // Names that a list cannot hold came from a table's cells.
        boolean named = !references.names().isEmpty();
        for (String name : references.names()) {
            if (!name.matches("\\p{L}[\\p{L}\\p{N}_]*") || name.equalsIgnoreCase("tick")) {
                throw new InputException(
                        "a page list cannot hold the name '" + name + "'; convert to csv, or to ptrace for numbers");
            }
        }
        Writer text = writer(out);
        LongList ticks = references.ticks();
        int tick = 0;
        ReferenceCursor records = new ReferenceCursor(trace);
        for (boolean more = true; more; ) {
            for (; marks && tick < ticks.size() && ticks.getLong(tick) == records.position() + 1; tick++) {
                text.write("|\n");
            }
            more = records.next();
            if (more) {
                text.write(references.label(records.page()));
                text.write(!marks || !records.write() ? "\n" : named ? ":w\n" : "w\n");
            }
        }
        text.flush();
    }

    static void addresses(LoadedTrace trace, OutputStream out) throws IOException {
        Writer text = writer(out);
        for (ReferenceCursor records = new ReferenceCursor(trace); records.next(); ) {
            text.append("0x").append(address(trace, records)).append(records.write() ? " W\n" : " R\n");
        }
        text.flush();
    }

    static void din(LoadedTrace trace, OutputStream out) throws IOException {
        Writer text = writer(out);
        for (ReferenceCursor records = new ReferenceCursor(trace); records.next(); ) {
            text.append(records.write() ? "1 " : "0 ")
                    .append(address(trace, records))
                    .append('\n');
        }
        text.flush();
    }

    static void csv(LoadedTrace trace, OutputStream out) throws IOException {
        Catalog catalog = trace.info().catalog();
        boolean hasOrigins = trace.info().knows(Fact.THREADS_AND_TIMES);
        Writer text = writer(out);
        text.write(hasOrigins ? "page,op,micros,threadId,thread,class,site,field\n" : "page,op\n");
        List<String> names = trace.references().names().stream().map(Csv::line).toList();
        List<String> origins = catalog.origins().stream()
                .map(origin -> Csv.line(
                        origin.objectClass(),
                        origin.site().call().place(),
                        origin.site().field()))
                .toList();
        String run = "";
        for (ReferenceCursor records = new ReferenceCursor(trace); records.next(); ) {
            text.append(names.isEmpty() ? Long.toUnsignedString(records.number()) : names.get((int) records.number()));
            text.append(records.write() ? ",W" : ",R");
            if (hasOrigins) {
                if (records.startsRun()) {
                    run = ","
                            + Csv.line(records.micros(), records.thread(), catalog.threadName(records.thread()))
                            + ",";
                }
                text.append(run).append(origins.get(records.origin()));
            }
            text.append('\n');
        }
        text.flush();
    }

    private static String address(LoadedTrace trace, ReferenceCursor records) throws InputException {
        long pageSize = trace.info().pageSize();
        if (records.number() < 0 || Math.multiplyHigh(records.number(), pageSize) != 0) {
            throw new InputException("page " + Long.toUnsignedString(records.number()) + " of "
                    + Sizes.format(trace.info().pageSize()) + " has no 64-bit address; convert to pages");
        }
        String hex = Long.toHexString(records.number() * pageSize);
        return hex.length() < ADDRESS_DIGITS ? "0".repeat(ADDRESS_DIGITS - hex.length()) + hex : hex;
    }

    private static Writer writer(OutputStream out) {
        return new BufferedWriter(new OutputStreamWriter(out, UTF_8), 1 << 16);
    }
}
