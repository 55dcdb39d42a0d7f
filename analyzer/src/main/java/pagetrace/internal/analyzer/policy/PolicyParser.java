package pagetrace.internal.analyzer.policy;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.analyzer.replay.timeline.TimeUnit;

/**
 * Reads lists such as {@code lru,clock:referenced-on-load=false,aging:bits=4/8/16:tick=50}, where slashes sweep a
 * parameter. Mistakes throw an {@code IllegalArgumentException} with a message for the user.
 *
 * @param tick with {@code seed}, the value for policies that have such a parameter and are not given it.
 * It is as the user wrote it, or null for the default.
 */
public record PolicyParser(Policies known, @Nullable String tick, long seed) {
    public static final PolicyParser DEFAULTS = new PolicyParser(Policies.BUILT_IN, null, Parameter.DEFAULT_SEED);

    private static final int MAX_COMBINATIONS = 10_000;

    public PolicyParser {
        if (tick != null) {
            Parameter.TICK.parse(tick);
        }
    }

    public List<PolicyChoice> withFrameCounts() {
        return parseList("all").stream().filter(choice -> !choice.variable()).toList();
    }

    public List<PolicyChoice> parseList(String list) {
        Set<PolicyChoice> choices = new LinkedHashSet<>();
        for (String item : list.split(",", -1)) {
            if (item.strip().equalsIgnoreCase("all")) {
                for (PolicyType type : known.all()) {
                    PolicyChoice choice = parse(type.name());
                    boolean optional = type.needsDeadPages()
                            && !list.toLowerCase(Locale.ROOT).contains(type.name());
                    choices.add(new PolicyChoice(type, choice.label(), choice.values(), choice.unit(), optional));
                }
            } else {
                combinations(item).forEach(combination -> choices.add(parse(combination)));
            }
        }
        return List.copyOf(choices);
    }

    public PolicyChoice parse(String text) {
        String typed = text.strip().toLowerCase(Locale.ROOT);
        String[] parts = typed.split(":", -1);
        PolicyType type = type(parts[0]);
        String label = type.name() + typed.substring(parts[0].length());
        Map<String, Object> given = new LinkedHashMap<>();
        Map<String, TimeUnit> units = new LinkedHashMap<>();
        if (type.defaults().get(Parameter.TICK.name()) instanceof Long) {
            addTick(type, given, units);
        }
        if (type.defaults().get(Parameter.SEED.name()) instanceof Long) {
            given.put(Parameter.SEED.name(), seed);
        }
        for (int i = 1; i < parts.length; i++) {
            String[] pair = parts[i].split("=", 2);
            String value = pair.length == 2 ? pair[1] : "";
            Parameter parameter = parameter(type, pair[0]);
            given.put(pair[0], parameter.parse(value));
            if (parameter.timing() != null) {
                units.put(pair[0], TimeUnit.of(value));
            }
        }
        TimeUnit unit = unit(type, given, units);
        Map<String, Object> values = type.defaults();
        values.putAll(unit == TimeUnit.ACCESSES ? type.defaultsInAccesses() : Map.of());
        values.putAll(given);
        return new PolicyChoice(type, label, Collections.unmodifiableMap(values), unit);
    }

    /** A plug-in that does not take accesses keeps the default in references. */
    private void addTick(PolicyType type, Map<String, Object> given, Map<String, TimeUnit> units) {
        String name = Parameter.TICK.name();
        boolean timed = type.takesAccesses() && type.defaultsInAccesses().containsKey(name);
        if (tick != null && (timed || TimeUnit.of(tick) == TimeUnit.REFERENCES)) {
            given.put(name, Parameter.TICK.parse(tick));
            units.put(name, TimeUnit.of(tick));
        } else if (!timed) {
            given.put(name, Parameter.DEFAULT_TICK);
        }
    }

    /** A policy has one clock, and so one unit. Zero is the same in both. */
    private static @Nullable TimeUnit unit(PolicyType type, Map<String, Object> given, Map<String, TimeUnit> units) {
        Set<TimeUnit> used = EnumSet.noneOf(TimeUnit.class);
        units.forEach((name, unit) -> {
            if (!(given.get(name) instanceof Number number && number.doubleValue() == 0)) {
                used.add(unit);
            }
        });
        if (used.size() > 1) {
            throw new IllegalArgumentException(type.name() + " has one clock: give "
                    + String.join(" and ", units.keySet()) + " all in accesses, with an 'a', or all in references");
        }
        TimeUnit unit =
                (used.isEmpty() ? units.values() : used).stream().findFirst().orElse(null);
        if (unit == TimeUnit.ACCESSES && !type.takesAccesses()) {
            throw new IllegalArgumentException(type.name() + " counts its time in references only; leave out the 'a'");
        }
        return unit;
    }

    private static List<String> combinations(String item) {
        String[] parts = item.split(":", -1);
        List<String> combinations = List.of(parts[0]);
        for (int i = 1; i < parts.length; i++) {
            String name = parts[i].substring(0, parts[i].indexOf('=') + 1);
            List<String> values = List.of(parts[i].substring(name.length()).split("/", -1));
            if ((long) combinations.size() * values.size() > MAX_COMBINATIONS) {
                throw new IllegalArgumentException(
                        "a sweep of " + parts[0] + " has more than " + MAX_COMBINATIONS + " combinations");
            }
            combinations = combinations.stream()
                    .flatMap(start -> values.stream().map(value -> start + ":" + name + value))
                    .toList();
        }
        return combinations;
    }

    private PolicyType type(String name) {
        if (name.isEmpty() || name.contains("=")) {
            throw new IllegalArgumentException(
                    "'" + name + "' is not a policy; write a list as in lru,aging:bits=16:tick=50");
        }
        // A policy's own name comes first, so that a plug-in may be called as an alias is.
        for (String wanted : List.of(name, PolicyAliases.resolve(name, known))) {
            for (PolicyType type : known.all()) {
                if (type.name().equals(wanted)) {
                    return type;
                }
            }
        }
        String nearest = Stream.concat(known.all().stream().map(PolicyType::name), PolicyAliases.longNames())
                .min(Comparator.comparingInt(each -> distance(name, each)))
                .orElseThrow();
        throw new IllegalArgumentException("unknown policy '" + name + "'; did you mean "
                + type(nearest).name() + "? 'pagetrace policies' lists them all");
    }

    private static Parameter parameter(PolicyType type, String name) {
        for (Parameter parameter : type.parameters()) {
            if (parameter.name().equals(name)) {
                return parameter;
            }
        }
        String names = type.parameters().isEmpty()
                ? "none"
                : String.join(", ", type.defaults().keySet());
        throw new IllegalArgumentException(type.name() + " has no parameter '" + name + "'; it has " + names);
    }

    /** The edit distance, except that swapped letters and a name cut short or drawn out count as near. */
    private static int distance(String typed, String name) {
        if (typed.equals(name)) {
            return 0;
        }
        if (Arrays.equals(
                typed.chars().sorted().toArray(), name.chars().sorted().toArray())) {
            return 1;
        }
        int edits = 2 * LevenshteinDistance.getDefaultInstance().apply(typed, name);
        return name.startsWith(typed) || typed.startsWith(name) ? Math.min(edits, 3) : edits;
    }
}
