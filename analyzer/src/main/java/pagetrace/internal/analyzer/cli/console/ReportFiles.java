package pagetrace.internal.analyzer.cli.console;

import java.io.File;
import java.util.stream.IntStream;
import pagetrace.internal.analyzer.report.HtmlPage;

/** Where HTML reports go. */
public final class ReportFiles {
    private ReportFiles() {}

    /** A name beside the trace that no file has. */
    public static String beside(String trace) {
        String base = trace.replaceFirst("\\.ptrace$", "");
        return IntStream.iterate(1, n -> n + 1)
                .mapToObj(n -> base + (n == 1 ? "" : "-" + n) + ".html")
                .filter(name -> !new File(name).exists())
                .findFirst()
                .orElseThrow();
    }

    public static void write(HtmlPage page, OutputFile file, Invocation invocation) {
        file.writeOwn(invocation.streams(), page::writeTo);
        if (!file.isStandardOutput()) {
            invocation.messages().say("wrote the report " + file.name());
        }
    }
}
