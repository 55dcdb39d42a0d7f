package pagetrace.internal.benchmarks;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import pagetrace.internal.analyzer.comparison.Comparison;
import pagetrace.internal.analyzer.comparison.ComparisonPlan;
import pagetrace.internal.analyzer.comparison.Experiment;
import pagetrace.internal.analyzer.comparison.MemorySize;
import pagetrace.internal.analyzer.hotspots.Hotspots;
import pagetrace.internal.analyzer.input.LoadedTrace;
import pagetrace.internal.analyzer.input.TraceInfo;
import pagetrace.internal.analyzer.input.TraceInput;
import pagetrace.internal.analyzer.policy.PolicyParser;
import pagetrace.internal.analyzer.replay.Sweep;
import pagetrace.internal.analyzer.replay.manager.ManagerSettings;
import pagetrace.internal.analyzer.store.Attribution;
import pagetrace.internal.analyzer.store.References;

/** Reads and replays the files that benchmarks record. */
final class Traces {
    private Traces() {}

    /** Keeps no references. */
    static TraceInfo info(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return TraceInput.DETECTED.read(in, null);
        }
    }

    static LoadedTrace load(Path file) throws IOException {
        return load(file, TraceInput.DETECTED);
    }

    static LoadedTrace load(Path file, TraceInput input) throws IOException {
        References references = new References();
        try (InputStream in = Files.newInputStream(file)) {
            return new LoadedTrace(file.toString(), input.read(in, references), references, null);
        }
    }

    /** With each reference's thread. */
    static LoadedTrace loadAttributed(Path file) throws IOException {
        References references = new References();
        Attribution attribution = new Attribution(references.storage());
        try (InputStream in = Files.newInputStream(file)) {
            return new LoadedTrace(
                    file.toString(), TraceInput.DETECTED.read(in, references, attribution), references, attribution);
        }
    }

    /** The policies and the frame counts are each separated by commas. */
    static Comparison replay(LoadedTrace trace, String policies, String sizes) throws InterruptedException {
        ComparisonPlan plan = new ComparisonPlan(
                PolicyParser.DEFAULTS.parseList(policies),
                Stream.of(sizes.split(",", -1))
                        .flatMap(frames -> MemorySize.parseFrames(frames).stream())
                        .toList(),
                List.of(),
                List.of(),
                new Sweep.Settings(ManagerSettings.NONE, 0, Runtime.getRuntime().availableProcessors()),
                null);
        return new Experiment(plan, List.of(trace)).run(unused -> {}).get(0);
    }

    /** The trace must have been loaded with its attribution. */
    static Hotspots underFifo(LoadedTrace trace, int frames) throws InterruptedException {
        return new Hotspots(trace, PolicyParser.DEFAULTS.parse("fifo"), frames, 0, List.of(), unused -> {});
    }
}
