package pagetrace.internal.analyzer.view;

import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import pagetrace.internal.analyzer.output.NamedValues;
import pagetrace.internal.analyzer.output.OutputFormat;
import pagetrace.internal.analyzer.output.Printer;
import pagetrace.internal.analyzer.output.TextDocument;
import pagetrace.internal.analyzer.policy.Family;
import pagetrace.internal.analyzer.policy.Parameter;
import pagetrace.internal.analyzer.policy.PolicyChoice;
import pagetrace.internal.analyzer.policy.PolicyType;
import pagetrace.internal.analyzer.replay.timeline.TimeUnit;

/** Lists policies with their parameters and defaults. As Markdown, it is the list in docs/policies.md. */
public final class PoliciesPrinter {
    private static final int INDENT = 16;

    private PoliciesPrinter() {}

    /** Without {@code rules}, a terminal gets all but each policy's exact rule. */
    public static void print(List<PolicyType> types, boolean rules, OutputFormat format, PrintWriter out) {
        boolean markdown = format == OutputFormat.MARKDOWN;
        new Printer(format, out)
                .print(
                        document -> list(types, rules || markdown, markdown, document),
                        () -> new NamedValues()
                                .with(
                                        "policies",
                                        types.stream()
                                                .map(PoliciesPrinter::fields)
                                                .toList()),
                        () -> types.stream()
                                .map(type -> fields(type)
                                        .with(
                                                "paramsInAccesses",
                                                new PolicyChoice(type, "", type.defaultsInAccesses(), TimeUnit.ACCESSES)
                                                        .parameters())
                                        .with(
                                                "params",
                                                new PolicyChoice(type, "", type.defaults(), null).parameters())));
    }

    private static NamedValues fields(PolicyType type) {
        PolicyType.Description about = type.description();
        return new NamedValues()
                .with("name", type.name())
                .with("params", type.defaults())
                .with("idea", about.idea())
                .with("family", type.family().title())
                .with("needs", type.needs().toString())
                .with("source", about.source())
                .with("rule", about.rule())
                .with("departure", about.departure())
                .with("paramsInAccesses", type.defaultsInAccesses());
    }

    private static void list(List<PolicyType> types, boolean rules, boolean markdown, TextDocument document) {
        Map<Family, List<PolicyType>> families =
                types.stream().collect(Collectors.groupingBy(PolicyType::family, TreeMap::new, Collectors.toList()));
        families.forEach((family, members) -> {
            document.heading(family.title());
            members.forEach(type -> describe(type, rules, document));
            document.endList();
        });
        if (!rules && !markdown) {
            document.paragraph(
                    "Choose with --policy lru,aging:bits=4/8/16:tick=50. --tick and --seed apply to all that have them. A time is in references, or with an 'a' in accesses; the second default holds on a trace that counts those.  'pagetrace policies NAME' adds a policy's exact rule.");
        }
    }

    private static void describe(PolicyType type, boolean rule, TextDocument document) {
        PolicyType.Description about = type.description();
        document.item(type.name(), INDENT, about.idea());
        document.item("", INDENT + 2, "Source: " + about.source() + ". Needs " + type.needs() + ".");
        if (rule && !about.rule().isEmpty()) {
            document.item("", INDENT + 2, about.rule());
        }
        if (!about.departure().isEmpty()) {
            document.item("", INDENT + 2, "Ours: " + about.departure());
        }
        for (Parameter parameter : type.parameters()) {
            document.item(
                    "",
                    INDENT + 2,
                    parameter.name() + "=" + Parameter.format(parameter.defaultValue())
                            + (parameter.timing() == null
                                    ? ""
                                    : " or "
                                            + Parameter.format(
                                                    parameter.timing().defaultInAccesses())
                                            + TimeUnit.ACCESSES.suffix())
                            + (parameter.meaning().isEmpty() ? "" : ": " + parameter.meaning()));
        }
    }
}
