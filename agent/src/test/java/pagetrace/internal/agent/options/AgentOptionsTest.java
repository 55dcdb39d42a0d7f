package pagetrace.internal.agent.options;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pagetrace.internal.trace.option.Globs;

class AgentOptionsTest {
    @Test
    void readsEveryOption() throws StartException {
        AgentOptions options = AgentOptions.parse(
                "file=a=b,window=0,page-size=2m,begin=a.B$C::run,end=a/B::<init>,delay=1.5s,duration=5m,max-size=none,quiet");

        assertThat(List.of(
                        options.file(),
                        options.window(),
                        options.pageSize(),
                        options.begin(),
                        options.end(),
                        options.delay(),
                        options.duration(),
                        options.maxSize(),
                        options.quiet()))
                .isEqualTo(List.of(
                        "a=b",
                        0,
                        2 << 20,
                        new Trigger("a.B$C", "run"),
                        new Trigger("a.B", "<init>"),
                        Duration.ofMillis(1_500),
                        Duration.ofMinutes(5),
                        Long.MAX_VALUE,
                        true));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "window=-1",
                "window=x",
                "window=65537",
                "window",
                "window=1,window=2",
                "page-size=32",
                "page-size=4m",
                "page-size=3k",
                "begin=App.main",
                "end=App::",
                "begin=App::run()",
                "delay=30",
                "delay=-1s",
                "duration=0s",
                "duration=NaNs",
                "max-size=1k",
                "max-size=big",
                "quiet=yes",
                "merge=some",
                "cache=",
                "sample",
                "sample=0",
                "sample=101%",
                "sample=2",
                "sample=some",
                "sample=NaN",
                "file="
            })
    void aBadValueNamesItsOption(String option) {
        assertThatThrownBy(() -> AgentOptions.parse(option))
                .isInstanceOf(StartException.class)
                .hasMessageStartingWith("bad option " + option.replaceAll("=.*", "") + ": ");
    }

    @ParameterizedTest
    @ValueSource(strings = {"include=a.*", "exclude=a.*", "page-size=64", "window=0", "window=7"})
    void whatOnlyProbesCanDoIsRefusedWithSample(String option) {
        assertThatThrownBy(() -> AgentOptions.parse("sample=auto," + option))
                .hasMessageStartingWith("bad option " + option.replaceAll("=.*", "") + ": ");
    }

    @ParameterizedTest
    @CsvSource({"2%,20000,2%", "0.02,20000,2%", "100%,1000000,100%", "0.0001%,1,0.0001%", "AUTO,62500,auto"})
    void aShareIsAPercentageOrAFraction(String given, int partsPerMillion, String shown) throws StartException {
        SampleShare share = AgentOptions.parse("sample=" + given).sample();

        assertThat(share.partsPerMillion()).isEqualTo(partsPerMillion);
        assertThat(share).hasToString(shown);
    }

    @Test
    void globsAgreeWithRegularExpressions() {
        Random random = new Random(1);
        int matched = 0;
        for (int i = 0; i < 20_000; i++) {
            String glob = word(random, "ab.*?:");
            String name = word(random, "ab.");
            boolean expected = name.matches(glob.replace(".", "\\.")
                    .replace("?", ".")
                    .replace("*", ".*")
                    .replace(':', '|'));
            assertThat(new Globs(glob).matches(name)).as("%s on %s", glob, name).isEqualTo(expected);
            matched += expected ? 1 : 0;
        }
        assertThat(matched).isGreaterThan(1_000);
    }

    private static String word(Random random, String alphabet) {
        return random.ints(1 + random.nextInt(6), 0, alphabet.length())
                .mapToObj(at -> alphabet.substring(at, at + 1))
                .collect(Collectors.joining());
    }

    @ParameterizedTest
    @CsvSource({"quiet,true", "merge=false,false", "window=0,false", "window=1,true"})
    void aFullTraceMergesNoAccesses(String option, boolean merges) throws StartException {
        assertThat(AgentOptions.parse(option).merges()).isEqualTo(merges);
    }
}
