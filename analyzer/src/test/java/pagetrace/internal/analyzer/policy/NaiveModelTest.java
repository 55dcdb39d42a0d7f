package pagetrace.internal.analyzer.policy;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import pagetrace.internal.analyzer.Replayed;
import pagetrace.internal.analyzer.Traces;
import pagetrace.internal.analyzer.policy.naive.NaivePager;
import pagetrace.internal.analyzer.store.References;

class NaiveModelTest {
    static Stream<String> policies() {
        return ClassicPolicies.ALL.stream().map(PolicyType::name);
    }

    @ParameterizedTest
    @MethodSource("policies")
    void namesTheSameVictimsAsANaiveModel(String name) {
        long evictions = 0;
        for (int seed = 0; seed < 150; seed++) {
            Random random = new Random(seed);
            int pages = 2 + random.nextInt(seed % 15 == 0 ? 300 : 25);
            References trace = Traces.random(random, seed % 25 == 3 ? 20_000 : 20 * pages + random.nextInt(200), pages);
            String policy = name + parameters(name, random, pages);
            int frames = seed % 10 == 1 ? 1 : seed % 10 == 2 ? 2 : 1 + random.nextInt(pages);

            Replayed real = Replayed.of(policy, frames, trace);

            assertThat(real.basics())
                    .as("seed %d", seed)
                    .isEqualTo(
                            new NaivePager(PolicyParser.DEFAULTS.parse(policy), trace).check(frames, real.victims()));
            evictions += real.victims().size();
        }
        assertThat(evictions).isGreaterThan(10_000);
    }

    private static String parameters(String name, Random random, int pages) {
        StringBuilder text = new StringBuilder();
        for (String parameter : PolicyParser.DEFAULTS.parse(name).values().keySet()) {
            text.append(':')
                    .append(parameter)
                    .append('=')
                    .append(
                            switch (parameter) {
                                case "referenced-on-load" -> String.valueOf(random.nextBoolean());
                                case "bits" -> String.valueOf(random.nextInt(10) == 0 ? 62 : 1 + random.nextInt(8));
                                case "tau" -> String.valueOf(random.nextInt(3 * pages));
                                default -> String.valueOf(1 + random.nextInt(2 * pages));
                            });
        }
        return text.toString();
    }
}
