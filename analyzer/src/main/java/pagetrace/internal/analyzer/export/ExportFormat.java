package pagetrace.internal.analyzer.export;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import pagetrace.internal.analyzer.input.LoadedTrace;
import pagetrace.internal.analyzer.input.TraceInfo;
import pagetrace.internal.analyzer.input.TraceInput;
import pagetrace.internal.analyzer.input.format.PageSize;
import pagetrace.internal.trace.header.Fact;

/** The formats that can be written. */
public enum ExportFormat {
    PAGES,
    ADDRESSES,
    DIN,
    CSV,
    ORACLE_GENERAL,
    PTRACE;

    /** Without {@code marks}, a page list does not tell writes from reads. The stream is flushed and stays open. */
    public void write(LoadedTrace trace, boolean marks, OutputStream out) throws IOException {
        switch (this) {
            case PAGES -> TextExport.pages(trace, marks, out);
            case ADDRESSES -> TextExport.addresses(trace, out);
            case DIN -> TextExport.din(trace, out);
            case CSV -> TextExport.csv(trace, out);
            case ORACLE_GENERAL -> OracleExport.write(trace, out);
            case PTRACE -> PtraceExport.write(trace, out);
        }
        out.flush();
    }

    /** What the trace has that changes results, and that a file of this format cannot tell. */
    public List<String> losses(LoadedTrace trace) {
        TraceInfo info = trace.info();
        List<String> losses = new ArrayList<>();
        if (this == ORACLE_GENERAL && info.writes() > 0) {
            losses.add("which references are writes");
        }
        if (this != PAGES && this != CSV && !trace.references().names().isEmpty()) {
            losses.add("the pages' names, which become numbers in sorted order");
        }
        if (this != PAGES && !trace.references().ticks().isEmpty()) {
            losses.add("the ticks");
        }
        if (this != PTRACE && info.pageSize() != TraceInput.DEFAULT_PAGE_SIZE) {
            // With a textbook's page size, detection would take the numbers for decimal addresses.
            String flags = !new PageSize(info.pageSize()).isUnusual()
                    ? ""
                    : this == PAGES ? " --format pages" : this == ADDRESSES ? " --radix 16" : "";
            losses.add("the page size, so read it with --page-size " + info.pageSize() + flags);
        }
        if (this != PTRACE && !info.knows(Fact.ADJACENT_PAGES)) {
            losses.add(String.format(
                    Locale.ROOT,
                    "that these are only 1 in %.4g of the pages, so divide sizes of memory by that, and multiply faults",
                    1 / info.sampleRate()));
        }
        if (this != PTRACE && trace.references().hits() != null) {
            losses.add(
                    "the hits in the agent's window or the time in accesses, so policies that count uses or time will give other results");
        } else if (this != PTRACE && info.knows(Fact.HITS)) {
            losses.add("that each reference is one access, so policies will take their defaults in references");
        }
        if (this != PTRACE && trace.references().collector().hasDeadPages()) {
            losses.add(this == CSV ? "the dead pages" : "the dead pages, or which references are the collector's");
        }
        return losses;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
