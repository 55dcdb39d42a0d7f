package pagetrace.internal.analyzer.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class TheoryCommandsTest {
    private static final String BELADY = "1,2,3,4,1,2,5,1,2,3,4,5";

    @Test
    void curveHasEverySize() throws IOException {
        assertThat(Ran.line("curve --refs " + BELADY + " --output json").json().findValuesAsText("faults"))
                .containsExactly("12", "12", "10", "8", "5", "12", "9", "7", "6", "5");
        assertThat(Ran.line("curve --refs " + BELADY + " --frames 4").prose())
                .contains("4 16 KiB 8 66.7% 6 50%", "opt has only its 5 first-touch faults from 20 KiB (5 frames) on");
        Ran.line("curve --refs 1 --policy fifo").failed(2, "only lru and opt");
    }

    @Test
    void anomalyFindsBeladysAndNoneInAStackPolicy() throws IOException {
        JsonNode json = Ran.line("anomaly --refs " + BELADY + " --policy fifo,lru --output json")
                .json();
        assertThat(json.at("/results/0/anomalies"))
                .hasToString("[{\"frames\":3,\"faults\":9,\"moreFrames\":4,\"moreFaults\":10}]");
        assertThat(json.at("/results/1/anomalies")).hasToString("[]");
        assertThat(Ran.line("anomaly --refs " + BELADY + " --policy all --frames 3-5")
                        .prose())
                .contains("fifo 3 9 4 10 11.1%", "fifo shows Belady's anomaly at 1 step.", "opt shows no anomaly.");
        Ran.line("anomaly --refs 1 --frames 3").failed(2, "two sizes or more");
        Ran.line("anomaly --refs 1 --policy vmin").failed(2, "vmin takes no frame count");
    }

    @Test
    void boundPutsTheRatioBesideTheTheorem() throws IOException {
        JsonNode result = Ran.line("bound --refs " + BELADY + " --policy lru --frames 4 --opt-frames 3 --output json")
                .json()
                .at("/results/0");
        assertThat(result.toString())
                .contains("\"faults\":8,\"optFrames\":3,\"optFaults\":7,\"ratio\":" + 8.0 / 7
                        + ",\"bound\":2.0,\"withinBound\":true");
        assertThat(Ran.line("bound --refs 1,2,3," + "4,5,".repeat(30) + " --policy lru,mru --frames 3")
                        .out())
                .endsWith("Beyond the bound: mru." + System.lineSeparator());
        Ran.line("bound --refs 1 --frames 2 --opt-frames 3").failed(2, "may not have more frames");
    }
}
