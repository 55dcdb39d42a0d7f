package pagetrace.internal.analyzer.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The command line's side of reading other people's files. */
class InputOptionsTest {
    @TempDir
    Path folder;

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("trace"), text);
    }

    @Test
    void everyFlagReachesTheReader() throws IOException {
        Path file = file("1 2 3\nput a 7 1 2\nping a 0 0 0\nlook b 10 2 1\n");

        JsonNode info = Ran.line("info " + file + " --skip-lines 1 --op-column 1 --write-words put --skip-words ping "
                        + "--device-column 2 --address-column 3 --radix 16 --offset-unit sector --size-column 4 "
                        + "--size-unit page --repeat-column 5 --output json")
                .json();

        assertThat(info.get("firstLines").findValuesAsText("page"))
                .containsExactly("a:0", "a:1", "a:0", "a:1", "b:2", "b:3");
        assertThat(info.get("writes").asInt()).isEqualTo(4);
    }

    @Test
    void infoShowsHowTheFirstLinesWereUnderstood() throws IOException {
        Path file = file("Offset,Size,Op\n4000,200,R\n\n8192,40960,W\n" + "0,1,R\n".repeat(100_000));

        assertThat(Ran.line("info " + file).prose())
                .contains("Columns 1 (Offset): address, decimal 2 (Size): size 3 (Op): operation")
                .contains("Line 1 Offset,Size,Op -> no reference Line 2 4000,200,R -> read 0, 1 Line 4 8192,40960,W")
                .contains("-> write 2, 3, 4, 5, 6, 7, 8, 9, ...")
                .contains("Line 7 0,1,R -> read 0")
                .doesNotContain("Line 8");
    }

    @Test
    void infoShowsAListLineByLineAndKeepsItsTextInert() throws IOException {
        Path file = file("A B:w # \u001b[2J\nC\n");

        assertThat(Ran.line("info " + file).prose())
                .contains("-> read A; write B Line 2 C -> read C")
                .doesNotContain("\u001b");
    }

    @Test
    void explainCallsAPageByItsProcess() throws IOException {
        Path file = file("pid,page\n1,7\n2,7\n");

        assertThat(Ran.line("explain " + file + " --policy fifo --frames 1").out())
                .contains("1:7", "2:7");
    }

    @Test
    void pagesOfAHundredBytesDivideDecimalAddresses() throws IOException {
        Path file = file("100, 199, 200, 432, 101");

        assertThat(Ran.line("convert " + file + " --page-size 100 --to pages -o -")
                        .out()
                        .lines())
                .containsExactly("1", "1", "2", "4", "1");
        assertThat(Ran.line("convert " + file + " --page-size 100 --to addresses -o -")
                        .out())
                .contains("00000190");
        assertThat(Ran.line(
                                "analyze --refs 100,199,200 --format addresses --page-size 100 --policy lru --frames 1 --output json")
                        .json()
                        .findValue("faults")
                        .asInt())
                .isEqualTo(2);
        Ran.line("convert " + file + " --format addresses --page-size 100 --to ptrace -o -")
                .failed(1, "power of two");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--size-unit 0 | --size-unit must be byte, sector, page or a size",
                "--offset-unit lots | --offset-unit must be",
                "--skip-lines=-1 | --skip-lines must be a number of lines",
                "--write-words , | --write-words must be words between commas",
                "--format din --size-column 3 | the format din has no such columns",
                "--format msr --page-column 3 | the format msr has no such columns",
                "--page-size 1 | is not a page size",
                "--page-size 100,300 | the smallest times a power of two",
            })
    void aBadValueIsBadUsage(String flags, String message) throws IOException {
        Ran.line("analyze " + file("1 2") + " " + flags).failed(2, message);
    }

    @ParameterizedTest
    @CsvSource({
        "min,opt",
        "Belady,opt",
        "optimal,opt",
        "sc,second-chance",
        "second_chance,second-chance",
        "esc,enhanced-clock",
        "rand,random",
        "ws,working-set",
        "s3fifo,s3-fifo",
        "ageing:bits=4,aging"
    })
    void aPolicyHasTheNamesThatCoursesUse(String alias, String name) throws IOException {
        String command = "analyze --refs 1,2,3,1,4,2 --frames 2 --output json --policy ";

        assertThat(Ran.line(command + alias).json())
                .isEqualTo(Ran.line(command + name + alias.replaceFirst("^[^:]*", ""))
                        .json());
    }

    @Test
    void aMisspeltAliasSuggestsItsPolicy() {
        Ran.line("analyze --refs 1 --policy beladi").failed(2, "did you mean opt?");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "0 126 280 1; 1 230 265 0; 2 140 270 0",
                "R,page,loaded,last use; 1,0,126,280; 0,1,230,265; 0,2,140,270"
            })
    void aFrameTableWithoutMHasCleanPages(String table) throws IOException {
        String full = "0 126 280 1 0; 1 230 265 0 0; 2 140 270 0 0";

        assertThat(Ran.command("explain", "--frame-table", table, "--policy", "nru,clock", "--output", "json")
                        .json())
                .isEqualTo(Ran.command("explain", "--frame-table", full, "--policy", "nru,clock", "--output", "json")
                        .json());
    }

    @Test
    void anomalyPrintsItsCsvHeaderEvenWithoutRows() {
        Ran found = Ran.line("anomaly --refs 1,2,3,4,1,2,5,1,2,3,4,5 --policy fifo --output csv");

        assertThat(found.out().lines()).hasSize(2);
        assertThat(Ran.line("anomaly --refs 1,2,3,1 --policy fifo --output csv")
                        .out()
                        .lines())
                .containsExactly(found.out().lines().findFirst().orElseThrow());
    }
}
