package pagetrace.internal.analyzer.cli.command;

import java.util.ArrayList;
import java.util.List;
import pagetrace.internal.analyzer.cli.console.Invocation;
import pagetrace.internal.analyzer.cli.option.OutputOption;
import pagetrace.internal.analyzer.cli.option.PluginOption;
import pagetrace.internal.analyzer.message.Failure;
import pagetrace.internal.analyzer.policy.Parameter;
import pagetrace.internal.analyzer.policy.PolicyChoice;
import pagetrace.internal.analyzer.policy.PolicyParser;
import pagetrace.internal.analyzer.policy.PolicyType;
import pagetrace.internal.analyzer.view.PoliciesPrinter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code pagetrace policies}. */
@Command(name = "policies", description = "List every policy with its parameters and defaults.")
public final class PoliciesCommand implements Subcommand {

    @Parameters(paramLabel = "NAME", description = "Only these, each with its exact rule.")
    List<String> names = new ArrayList<>();

    @Mixin
    PluginOption plugins;

    @Mixin
    OutputOption output;

    @Override
    public int run(Invocation invocation) {
        PolicyParser parser = new PolicyParser(plugins.policies(), null, Parameter.DEFAULT_SEED);
        List<PolicyType> types =
                Failure.parsing("", () -> parser.parseList(names.isEmpty() ? "all" : String.join(",", names))).stream()
                        .map(PolicyChoice::type)
                        .distinct()
                        .toList();
        PoliciesPrinter.print(
                types, !names.isEmpty(), output.format, invocation.streams().out());
        return 0;
    }
}
