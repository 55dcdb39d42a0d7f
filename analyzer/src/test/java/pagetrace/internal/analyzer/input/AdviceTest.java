package pagetrace.internal.analyzer.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Takes every run of flags out of the messages about a file, and checks that it gives the reading that it promises. */
class AdviceTest {
    private static final Pattern FLAGS = Pattern.compile("--[a-z-]+ [\\w-]+(,\\w+)*( --[a-z-]+ [\\w-]+(,\\w+)*)*");

    /** A flag that is named without a value, and so is followed by a word of the sentence. */
    private static final Pattern MENTION = Pattern.compile("--[a-z-]+ (or|with|describes|chooses)");

    /** After the file and the flags that it is first read with, each suggestion is followed by its references. */
    private static Arguments file(String text, String given, String... readings) {
        Map<String, String> byFlags = new LinkedHashMap<>();
        for (int i = 0; i < readings.length; i += 2) {
            byFlags.put(readings[i], readings[i + 1]);
        }
        return Arguments.of(text, given, byFlags);
    }

    static Stream<Arguments> lists() {
        return Stream.of(
                file(
                        "700\n255\n513",
                        "--page-size 256",
                        "--format pages",
                        "700 255 513",
                        "--format addresses --radix 10",
                        "2 0 2"),
                file("108, 703, 63", "--page-size 100", "--format addresses", "1 7 0", "--format pages", "108 703 63"),
                file("3\n7\n0\n7", "", "--format pages", "3 7 0 7", "--format counted", "7 0 7"),
                file("5 1 2 1 3 4", "", "--format pages", "5 1 2 1 3 4", "--format counted", "1 2 1 3 4"),
                file("5\n7 0 1 7 9\n3", "", "--format pages", "5 7 0 1 7 9 3", "--format counted", "7 0 1 7 9"),
                file("3\n7 0 1 7 9 -1", "", "--format pages", "3 7 0 1 7 9", "--skip-lines 1", "7 0 1 7 9"),
                file("5\n3\n7 0 1 7 9", "", "--format pages", "5 3 7 0 1 7 9", "--skip-lines 2", "7 0 1 7 9"),
                file("LRU\n2\n7\n0\n7", "", "--format pages", "2 7 0 7", "--skip-lines 2", "7 0 7"),
                file("701203", "", "--format pages", "701203", "--format digits", "7 0 1 2 0 3"),
                file("017232710", "", "--format digits", "0 1 7 2 3 2 7 1 0"),
                file(
                        "0172327",
                        "",
                        "--format addresses",
                        "370",
                        "--format pages",
                        "172327",
                        "--format digits",
                        "0 1 7 2 3 2 7"),
                file("19121314151617181910", "", "--format digits", "1 9 1 2 1 3 1 4 1 5 1 6 1 7 1 8 1 9 1 0"),
                file(
                        "1011 2012 3013 4014 5015 6016 7017 8018 9019 9021",
                        "--format addresses",
                        "--radix 16",
                        "1 2 3 4 5 6 7 8 9 9",
                        "--radix 10",
                        "0 0 0 0 1 1 1 1 2 2"),
                file(
                        "1 4075\n2 4075\n1 9000",
                        "",
                        "--format din",
                        "4w 4 9w",
                        "--process-column 1 --page-column 2",
                        "1:4075 2:4075 1:9000",
                        "--process-column 1 --address-column 2 --radix 10",
                        "1:0 2:0 1:2"),
                file(
                        "1 1a00\n2 1a00\n1 2a00\n1 2a00\n2 1a00",
                        "",
                        "--format din",
                        "1w 1 2w 2w 1",
                        "--process-column 1 --address-column 2",
                        "1:1 2:1 1:2 1:2 2:1"),
                file(
                        "0 1ffe 4\n1 3a00 8",
                        "",
                        "--op-column 1 --write-words 1 --address-column 2 --radix 16 --size-column 3",
                        "1 2 3w"),
                file(
                        "1 7\n2 7\n1 8\n2 9\n1 7",
                        "",
                        "--format pages",
                        "1 7 2 7 1 8 2 9 1 7",
                        "--page-column N",
                        "7 7 8 9 7",
                        "--process-column 1 --page-column 2",
                        "1:7 2:7 1:8 2:9 1:7"),
                file(
                        "0x4000 0x7000\n0x4004 0x8000",
                        "",
                        "--format addresses",
                        "4 7 4 8",
                        "--format pages --radix 16",
                        "16384 28672 16388 32768",
                        "--address-column N",
                        "7 8"));
    }

    static Stream<Arguments> tablesWithoutHeader() {
        return Stream.of(
                file(
                        "1 700 R\n2 700 W\n1 9 R",
                        "--page-size 512",
                        "--process-column none",
                        "1 1w 0",
                        "--address-column 2 --op-column 3 --process-column 1 --radix 10",
                        "1:1 2:1w 1:0",
                        "--page-column 2 --op-column 3 --process-column 1",
                        "1:700 2:700w 1:9"),
                file(
                        "P1 5\nP2 5\nP1 7",
                        "",
                        "--process-column none",
                        "5 5 7",
                        "--page-column 2 --process-column 1",
                        "P1:5 P2:5 P1:7",
                        "--address-column 2 --process-column 1 --radix 10",
                        "P1:0 P2:0 P1:0"),
                file("l 0x1000 0\ns 0x1000 1", "", "--process-column 3", "0:1 1:1w", "--process-column none", "1 1w"),
                file(
                        "l 0x1ffe 3\ns 0x1ffe 2",
                        "",
                        "--format load-store",
                        "1 1w",
                        "--process-column 3",
                        "3:1 2:1w",
                        "--size-column 3",
                        "1 2 1w"),
                file(
                        "r 1fff 1\nw 1fff 2",
                        "",
                        "--format xdin",
                        "1 1w 2w",
                        "--size-column none --process-column 3",
                        "1:1 2:1w"),
                file(
                        "R 0x1ff8 16\nW 0x3000 64",
                        "",
                        "--address-column 2 --op-column 1 --size-column 3 --radix 16",
                        "1 2 3w"),
                file(
                        "0x1000 MEM_RD\n0x2000 MEM_WR\n0x3000 MEM_RD",
                        "",
                        "--op-column none",
                        "1 2 3",
                        "--op-column 2 --write-words MEM_WR",
                        "1 2w 3"),
                file(
                        "0x1000 1\n0x2a00 0",
                        "",
                        "--write-words 1",
                        "1w 2",
                        "--write-words 0",
                        "1 2w",
                        "--op-column none",
                        "1 2"),
                file("0x40 R 0x7000\n0x44 W 0x8000", "", "--address-column 3 --op-column 2 --radix 16", "7 8w"),
                file("1538323200,7,2,1,9\n1538323200,16,8,0,9", "", "--format tencent", "0w 1w 2"),
                file(
                        "0.1 sda write 4096000 8192\n0.2 sdb read 4096000 512\n0.3 sda read 512 512",
                        "",
                        "--address-column 4 --op-column 3 --size-column 5 --process-column 2 --radix 10",
                        "sda:1000w sda:1001w sdb:1000 sda:0"),
                file(
                        "0.1 8000007 1024 W\n0.2 16 512 R\n0.3 8000007 512 R",
                        "",
                        "--address-column 2 --op-column 4 --size-column 3 --radix 10 --offset-unit 512",
                        "1000000w 1000001w 2 1000000"),
                file("1 user:1 9\n2 user:2 9\n3 user:1 9", "", "--page-column 2", "user:1 user:2 user:1"),
                file(
                        "1700000001 8\n1700000002 5\n1700000002 8",
                        "",
                        "--page-column 2",
                        "8 5 8",
                        "--address-column 2 --radix 10",
                        "0 0 0",
                        "--format pages",
                        "1700000001 8 1700000002 5 1700000002 8"),
                file(
                        "0.5 0x1ffe 4\n0.6 0x3000 8",
                        "--address-column 2",
                        "--size-column none",
                        "1 3",
                        "--size-column 3",
                        "1 2 3"),
                file(
                        "0.5 0x1fff 3\n0.6 0x1000 1\n0.7 0x1000 2",
                        "--address-column 2",
                        "--size-column none",
                        "1 1 1",
                        "--size-column 3",
                        "1 2 1 1",
                        "--process-column 3",
                        "3:1 1:1 2:1",
                        "--repeat-column 3",
                        "1 1 1 1 1 1"));
    }

    static Stream<Arguments> tablesWithHeader() {
        String sectors = "offset,size\n" + "8007,2\n".repeat(5);
        return Stream.of(
                file(
                        "page,count\n1,2\n7,1",
                        "",
                        "--repeat-column none",
                        "1 7",
                        "--repeat-column 2",
                        "1 1 7",
                        "--size-column 2 --size-unit page",
                        "1 2 7"),
                file(
                        "page,size\n1,2\n7,1",
                        "",
                        "--size-column none",
                        "1 7",
                        "--size-column 2 --size-unit byte",
                        "1 7",
                        "--size-column 2 --size-unit page",
                        "1 2 7"),
                file("page,n\n1,2\n7,1", "--size-column n", "--size-unit page", "1 2 7", "--size-unit byte", "1 7"),
                file(
                        "lbn,size\n7,1024\n16,512",
                        "",
                        "--size-column none",
                        "7 16",
                        "--address-column 1 --offset-unit 512 --size-column 2",
                        "0 1 2"),
                file("obj_id,obj_size\n7,9000\n8,1", "", "--size-column none", "7 8"),
                file("task,page\na,1\nb,1", "", "--process-column none", "1 1", "--process-column 1", "a:1 b:1"),
                file(
                        "pid,offset\n1,4096\n2,4096\n2,0",
                        "",
                        "--process-column none",
                        "1 1 0",
                        "--process-column 1",
                        "1:1 2:1 2:0"),
                file("dev,tenant,page\n1,a,7\n1,b,7", "", "--process-column 1,2", "1:a:7 1:b:7"),
                file(
                        sectors,
                        "",
                        "--offset-unit byte --size-unit byte",
                        "1 1 1 1 1",
                        "--offset-unit sector --size-unit sector",
                        "1000 1001 ".repeat(5).strip()),
                file("page,op\n1,R\n2,W\n3,ping", "", "--skip-words ping", "1 2w", "--op-column none", "1 2 3"),
                file(
                        "t,where\n1,7\n2,5\n3,7",
                        "",
                        "--page-column 2",
                        "7 5 7",
                        "--address-column 2 --radix 10",
                        "0 0 0"),
                file("a 7 1.5: page-faults: 1000\na 8 1.6: page-faults: 1000", "", "--process-column none", "1 1"));
    }

    @ParameterizedTest
    @MethodSource({"lists", "tablesWithoutHeader", "tablesWithHeader"})
    void everySuggestionGivesWhatItPromises(String text, String given, Map<String, String> readings)
            throws IOException {
        String messages = Read.messages(text, given);
        List<String> suggested = FLAGS.matcher(MENTION.matcher(messages).replaceAll(""))
                .results()
                .map(MatchResult::group)
                .distinct()
                .toList();

        assertThat(suggested).as(messages).containsExactlyInAnyOrderElementsOf(readings.keySet());
        for (String flags : suggested) {
            assertThat(Read.of(text, given + " " + flags.replace(" N", " 2")).references())
                    .as(flags)
                    .isEqualTo(readings.get(flags));
        }
    }
}
