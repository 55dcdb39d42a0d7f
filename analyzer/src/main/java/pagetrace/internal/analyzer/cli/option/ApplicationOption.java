package pagetrace.internal.analyzer.cli.option;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** {@code --app}. */
public final class ApplicationOption {
    @Option(
            names = "--app",
            paramLabel = "GLOB",
            split = ",",
            description = "The classes that count as callers, such as com.acme.*. Default: all but the JDK's.")
    public List<String> globs = new ArrayList<>();
}
