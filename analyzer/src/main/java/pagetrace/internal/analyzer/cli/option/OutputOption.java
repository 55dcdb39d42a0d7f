package pagetrace.internal.analyzer.cli.option;

import pagetrace.internal.analyzer.output.OutputFormat;
import picocli.CommandLine.Option;

/** {@code --output}. */
public final class OutputOption {
    @Option(names = "--output", paramLabel = "FORMAT", description = "table (the default), json, csv or markdown.")
    public OutputFormat format = OutputFormat.TABLE;
}
