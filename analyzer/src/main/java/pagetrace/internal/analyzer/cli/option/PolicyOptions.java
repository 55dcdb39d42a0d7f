package pagetrace.internal.analyzer.cli.option;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.analyzer.message.Failure;
import pagetrace.internal.analyzer.policy.Parameter;
import pagetrace.internal.analyzer.policy.Policies;
import pagetrace.internal.analyzer.policy.PolicyChoice;
import pagetrace.internal.analyzer.policy.PolicyParser;
import pagetrace.internal.analyzer.replay.timeline.TimeUnit;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that choose policies. */
public final class PolicyOptions {
    @Option(
            names = "--policy",
            paramLabel = "LIST",
            description = "Policies with any parameters, such as lru,aging:bits=4/8/16, or all.")
    public List<String> policies = new ArrayList<>();

    @Option(
            names = "--tick",
            paramLabel = "N",
            description =
                    "Time between clock interrupts: 1000 references, or 100000a accesses. Default: the second if the trace counts accesses, else the first.")
    @Nullable
    String tick;

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "Seeds the policies' random choices. Default: ${DEFAULT-VALUE}.")
    long seed = Parameter.DEFAULT_SEED;

    @Mixin
    PluginOption plugins = new PluginOption();

    /** The policies that the user named, or else all that take a frame count. */
    List<PolicyChoice> orAll() {
        return policies.isEmpty() ? parser().withFrameCounts() : parse(String.join(",", policies));
    }

    /** For a command that takes one policy, by default LRU. */
    public PolicyChoice one() {
        List<PolicyChoice> choices = or("lru");
        if (choices.size() > 1) {
            throw Failure.usage("this command takes one policy, not " + choices.size());
        }
        return choices.get(0);
    }

    public List<PolicyChoice> or(String byDefault) {
        return parse(policies.isEmpty() ? byDefault : String.join(",", policies));
    }

    /** For a command that cannot use variable allocation: {@code all} leaves it out, and naming it is an error. */
    public List<PolicyChoice> withFrameCounts(String byDefault) {
        String list = policies.isEmpty() ? byDefault : String.join(",", policies);
        List<PolicyChoice> choices = list.strip().equalsIgnoreCase("all") ? parser().withFrameCounts() : parse(list);
        refuseVariable(choices, "this command");
        return choices;
    }

    public static void refuseVariable(List<PolicyChoice> choices, String what) {
        for (PolicyChoice choice : choices) {
            if (choice.variable()) {
                throw Failure.usage(choice.label() + " takes no frame count, so " + what + " cannot use it");
            }
        }
    }

    private List<PolicyChoice> parse(String list) {
        PolicyParser parser = parser();
        return Failure.parsing("", () -> parser.parseList(list));
    }

    private PolicyParser parser() {
        if (tick != null && tick.matches("-?\\d{1,18}a?")) {
            Failure.requireAtLeast("--tick", Long.parseLong(TimeUnit.withoutSuffix(tick)), 1);
        }
        Policies known = plugins.policies();
        return Failure.parsing("--", () -> new PolicyParser(known, tick, seed));
    }
}
