package pagetrace.internal.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Function;
import pagetrace.internal.analyzer.export.ExportFormat;
import pagetrace.internal.analyzer.export.TraceSelection;
import pagetrace.internal.analyzer.input.LoadedTrace;
import pagetrace.internal.analyzer.input.ReferenceCursor;
import pagetrace.internal.analyzer.input.TraceInfo;
import pagetrace.internal.analyzer.input.TraceInput;
import pagetrace.internal.analyzer.store.Attribution;
import pagetrace.internal.analyzer.store.References;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Megabytes for each second of one thread's CPU time, from bytes in memory to densely numbered references, detection included. */
@Command(name = "parse", description = "Write a trace in each text format, and time reading it in alternating rounds.")
final class ParseBenchmark implements Callable<Integer> {
    @Parameters(paramLabel = "TRACE", description = "A trace from the agent.")
    Path trace = Path.of("");

    @Option(names = "--references")
    int limit = 3_000_000;

    @Option(names = "--rounds")
    int rounds = 7;

    @Override
    public Integer call() throws IOException {
        Map<String, byte[]> files = files();
        Map<String, List<Double>> seconds = new HashMap<>();
        Map<String, Long> counts = new HashMap<>();
        ThreadMXBean clock = ManagementFactory.getThreadMXBean();
        for (int round = 0; round < rounds; round++) {
            for (Map.Entry<String, byte[]> file : files.entrySet()) {
                long start = clock.getCurrentThreadCpuTime();
                try (References kept = new References()) {
                    TraceInfo info = TraceInput.DETECTED.read(new ByteArrayInputStream(file.getValue()), kept);
                    if (!file.getKey().startsWith("`" + info.format() + "`")) {
                        throw new IllegalStateException(file.getKey() + " was read as " + info.format());
                    }
                    counts.put(file.getKey(), info.references());
                }
                seconds.computeIfAbsent(file.getKey(), unused -> new ArrayList<>())
                        .add((clock.getCurrentThreadCpuTime() - start) / 1e9);
            }
        }
        System.out.printf("| format | bytes a reference | MB/s | million references a second |%n|---|--:|--:|--:|%n");
        for (Map.Entry<String, byte[]> file : files.entrySet()) {
            double median = Benchmarks.median(requireNonNull(seconds.get(file.getKey())));
            long references = requireNonNull(counts.get(file.getKey()));
            double bytes = file.getValue().length;
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %.1f | %.0f | %.0f |%n",
                    file.getKey(),
                    bytes / references,
                    bytes / median / 1e6,
                    references / median / 1e6);
        }
        return 0;
    }

    private Map<String, byte[]> files() throws IOException {
        References references = new References();
        Attribution attribution = new Attribution(references.storage());
        TraceInfo info;
        try (InputStream in = Files.newInputStream(trace)) {
            info = TraceInput.DETECTED.read(in, references, attribution);
        }
        LoadedTrace part = new TraceSelection(null, null, List.of(), List.of(), null, 0, limit)
                .apply(new LoadedTrace("", info, references, attribution));
        Map<String, byte[]> files = new LinkedHashMap<>();
        for (ExportFormat format :
                List.of(ExportFormat.PAGES, ExportFormat.ADDRESSES, ExportFormat.DIN, ExportFormat.CSV)) {
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            format.write(part, true, out);
            files.put(
                    "`" + format + "`" + (format == ExportFormat.CSV ? " with classes and sites" : ""),
                    out.toByteArray());
        }
        files.put("`csv` of two columns", text(part, "page,op\n", r -> r.number() + (r.write() ? ",W\n" : ",R\n")));
        files.put(
                "`lackey`",
                text(part, "", r -> (r.write() ? " S " : " L ") + Long.toHexString(r.number() << 12) + ",8\n"));
        files.put("`arc`", text(part, "", r -> r.number() + " 1 0 " + r.position() + "\n"));
        files.put("`pages` as names on one line", text(part, "", r -> "P" + r.page() + " "));
        files.put("`pages` in UTF-16", new String(requireNonNull(files.get("`pages`")), UTF_8).getBytes(UTF_16LE));
        // These have long lines, so a sixth of the references makes files as large as the others.
        ForeignFormats.ALL.forEach(
                format -> files.put(format.label(), text(part, limit / 6, format.header(), format.line())));
        return files;
    }

    private byte[] text(LoadedTrace part, String header, Function<ReferenceCursor, String> line) {
        return text(part, limit, header, line);
    }

    private static byte[] text(LoadedTrace part, int most, String header, Function<ReferenceCursor, String> line) {
        StringBuilder text = new StringBuilder(header);
        for (ReferenceCursor records = new ReferenceCursor(part); records.next() && records.position() < most; ) {
            text.append(line.apply(records));
        }
        return text.toString().getBytes(UTF_8);
    }
}
