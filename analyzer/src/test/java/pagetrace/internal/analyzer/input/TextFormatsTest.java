package pagetrace.internal.analyzer.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class TextFormatsTest {
    /** Each stands for reads of pages 1025 and 2, with a write to 79,710 between them. */
    private static final Map<InputFormat, String> CLEAN = Map.of(
            InputFormat.PAGES, "1025\n79710w\n2\n",
            InputFormat.ADDRESSES, "00401a70 R\n1375e2c0 W\n00002000 R\n",
            InputFormat.DIN, "2 401a70\n1 1375e2c0\n0 2000\n",
            InputFormat.LACKEY, "==7== Lackey\nI  00401a70,3\n S 1375e2c0,8\n L 00002000,4\n",
            InputFormat.CSV, "time,page,op\n1,1025,read\n2,79710,write\n3,2,read\n");

    static Map<String, Function<String, byte[]>> waysOfSaving() {
        Map<String, Function<String, byte[]>> ways = new TreeMap<>();
        ways.put("clean", text -> text.getBytes(UTF_8));
        ways.put("byte-order mark", text -> ("\ufeff" + text).getBytes(UTF_8));
        ways.put("PowerShell", text -> ("\ufeff" + text.replace("\n", "\r\n")).getBytes(UTF_16LE));
        ways.put("UTF-16 without a mark", text -> text.getBytes(UTF_16BE));
        ways.put("UTF-32", text -> ("\ufeff" + text).getBytes(Charset.forName("UTF-32LE")));
        ways.put("CR", text -> text.replace('\n', '\r').getBytes(UTF_8));
        ways.put("blank lines", text -> ("\n" + text.replace("\n", "\n \n")).getBytes(UTF_8));
        ways.put("no last newline", text -> text.strip().getBytes(UTF_8));
        ways.put("upper case", text -> text.toUpperCase(Locale.ROOT).getBytes(UTF_8));
        ways.put("lower case", text -> text.toLowerCase(Locale.ROOT).getBytes(UTF_8));
        ways.put("tabs", text -> text.replace(' ', '\t').getBytes(UTF_8));
        ways.put("trailing spaces", text -> text.replace("\n", "  \n").getBytes(UTF_8));
        ways.put("a title in a code page", text -> ("\u00dcbung 3 f\u00fcr Montag\n\n" + text).getBytes(ISO_8859_1));
        return ways;
    }

    static Stream<Arguments> savedFiles() {
        return new TreeMap<>(CLEAN)
                .entrySet().stream()
                        .flatMap(file -> waysOfSaving().entrySet().stream()
                                .map(way -> Arguments.of(
                                        file.getKey(),
                                        way.getKey(),
                                        way.getValue().apply(file.getValue()))));
    }

    @ParameterizedTest(name = "{0}, {1}")
    @MethodSource("savedFiles")
    void aFileAsPeopleSaveItReadsAsTheCleanOne(InputFormat format, String way, byte[] bytes) throws IOException {
        Read read = Read.of(Read.trickle(bytes, new Random(1)), TraceInput.DETECTED);

        assertThat(read.references()).isEqualTo("1025 79710w 2");
        assertThat(read.info().format()).isEqualTo(format);
        assertThat(read.info().warnings()).hasSize(way.contains("title") ? 1 : 0);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '!',
            quoteCharacter = '^',
            ignoreLeadingAndTrailingWhitespace = true,
            value = {
                "W 0x1000\\nR 0xffffffffffffffff              ! addresses ! 1w 4503599627370495",
                "a000 r\\nb000 w\\nwrite c000                 ! addresses ! 10 11w 12w",
                "0x1000 R 0x2000 W                            ! addresses ! 1 2w",
                "10 3 0 0\\n7 1 0 1                           ! arc       ! 10 11 12 7",
                "I  00000ffe,4\\n M 00001000,8193             ! lackey    ! 0 1 1w 2w 3w",
                "page\\n1\\n2                                 ! csv       ! 1 2",
                "sep=;\\nNr;Page No.;R/W;Note\\n1;7;W;\"a;b\"\\n;;;\\n2;\"8\";r; ! csv ! 7w 8",
                "Run 2,,\\n,,\\nnote,page,x\\n\"two\\nlines\",7.0,\\n\"say \"\"9\"\"\",8,1 ! csv ! 7 8",
                "page\\top\\nA\\tW\\nB\\tR                    ! csv       ! Aw B",
                "```csv\\nop, page\\nW, 5\\n```            ! csv       ! 5w",
                "page op\\n5 W\\n6 R                          ! csv       ! 5w 6",
                "# time,obj_id,size\\n1,user:1,4\\n2,user:2,4 ! csv       ! user:1 user:2",
                "address,is_write\\n0x1000,true\\n0x2000,0    ! csv       ! 1w 2",
                "offset,type\\n4096,Write\\n8192,Read         ! csv       ! 1w 2",
                "page,type\\n1,heap\\n2,stack                 ! csv       ! 1 2",
                "lbn,op\\n18446744073709551615,2a\\n4294967296,28 ! csv   ! 18446744073709551615w 4294967296",
                "Reference string: 7, 0, 1.                   ! pages     ! 7 0 1",
                "Frames: 3\\nw = (A, B, A)                    ! pages     ! A B A",
                "Page trace\\n7 0\\n1 2                       ! pages     ! 7 0 1 2",
                "id\\n7 0 1                                   ! pages     ! 7 0 1",
                "```text\\n7 0\\n```                          ! pages     ! 7 0",
                "0 1\\n2 3\\n1 0                              ! pages     ! 0 1 2 3 1 0",
                "1 2 3 4\\n1 2 5 1\\n2 3 4 5                  ! pages     ! 1 2 3 4 1 2 5 1 2 3 4 5",
                "A,B\\nC,D                                    ! pages     ! A B C D",
                "9223372036854775808 1                        ! pages     ! 9223372036854775808 1",
            })
    void theFormatIsToldFromTheContent(String text, String format, String references) throws IOException {
        Read read = Read.of(text.translateEscapes());

        assertThat(read.references()).isEqualTo(references);
        assertThat(read.info().format()).hasToString(format);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '!',
            quoteCharacter = '^',
            value = {
                "00401a70 R\\n00401a71 R\\n0040zz70 W    ! line 3: '0040zz70' is not a hexadecimal address, in: 0040zz70 W",
                "0040zz70 W\\n00401a70 R\\n00401a71 R    ! line 1: '0040zz70' is not a hexadecimal address",
                "00401a70 R\\n00401a71 R\\n00401a70 X    ! line 3: 'X' is neither R nor W",
                "00401a70 R\\n00401a71 R\\n00401a72 R\\n00401a70 R 4 ! line 4: '4' is one word too many",
                "10000000000000000a R                    ! is above the largest address",
                "0 1a00\\n1 1b00\\n7 1c00                ! line 3: '7' is not a din label from 0 to 4, in: 7 1c00",
                "0 1a00\\n1 1b00\\n0                     ! line 3: the address is missing, in: 0",
                "1 1 0 0\\n2 0 0 1                       ! line 2: '0' is not a count from 1",
                "1 1 0 0\\n2 99999999999 0 1             ! line 2: '99999999999' is not a count from 1 to 1048576",
                "1 1 0 0\\n18446744073709551615 2 0 1    ! runs past the largest block number",
                "1 1 0 0\\n1 1 0 1\\n5 5                 ! line 3: the third of four numbers is missing",
                "I  00401a70,3\\n L 0040                 ! line 2: a record needs a hexadecimal address",
                "I  00401a70,3\\n L 00401a70,999999999   ! line 2: '999999999' is not a size",
                "==1== Lackey, an example Valgrind tool  ! --trace-mem=yes",
                "page,op\\n1,R\\n,W                      ! line 3: the page in column 1 is missing, in: ,W",
                "page,op\\n1,R\\n2,trim                  ! line 3: 'trim' is neither a read nor a write",
                "page,op\\n1,R\\nN/A,W                   ! line 3: 'N/A' is not a decimal page number",
                "page,op\\n1,R\\n#N/A,W                  ! line 3: '#N/A' is not a decimal page number",
                "page,size\\n1,5\\n2,5\\n1,234,5         ! line 4: the row has more than the table's 2 cells",
                "page,op\\n1,R\\n1.23457E+11,W           ! a spreadsheet has rounded it",
                "page,note\\n1,x\\n2,\"open\\n3,y        ! line 3: a quote is never closed",
                "1 2\\n3 4 5 1e 6                        ! line 2: '1e' is not a decimal page number (if the numbers are hexadecimal, add --radix 16), in: 3 4 5 1e 6",
                "1. 7\\n2. 0                             ! line 1: '1.' is not a decimal page number",
                "PK\\3\\4 and so on                      ! a zip archive",
            })
    void aBadLineIsReportedWithItsNumberAndText(String text, String message) {
        assertThatThrownBy(() -> Read.of(text.translateEscapes()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '!',
            quoteCharacter = '^',
            value = {
                "0x1000\\n0x2a00            ! --format addresses ! ADDRESSES !    !   ! 1 2",
                "1f 2a 3b                   ! --radix 16         ! PAGES     ! 16 !   ! 31 42 59",
                "00401000 R\\n00402000 W    ! --format addresses ! ADDRESSES !    !   ! 1025 1026w",
                "00401000 R\\n00402000 W    ! --format pages     ! PAGES     !    !   ! 401000 402000w",
                "address\\n4096\\n8192      ! --radix 10         !           ! 10 !   ! 1 2",
                "address\\n4096\\n8192      ! --radix 16         !           ! 16 !   ! 4 8",
                "t,where\\n1,7\\n2,8        ! --page-column      !           !    ! where ! 7 8",
                "page,block\\n1,7\\n2,8     ! --page-column      !           !    ! 2 ! 7 8",
                "1,234\\n5,678              ! --format pages     ! PAGES     !    !   ! 1 234 5 678",
                "1 2 3 4\\n2 1 4 5\\n3 1 5 6 ! --format arc      ! ARC       !    !   ! 1 2 2 3",
            })
    void anAmbiguousFileNamesTheFlagThatSettlesIt(
            String text, String flag, InputFormat format, Integer radix, String column, String references)
            throws IOException {
        byte[] bytes = text.translateEscapes().getBytes(UTF_8);
        TraceInput settled = Read.flags((format == null ? "" : "--format " + format)
                + (radix == null ? "" : " --radix " + radix)
                + (column == null ? "" : " --page-column " + column));

        assertThatThrownBy(() -> Read.of(bytes, TraceInput.DETECTED)).hasMessageContaining(flag);
        assertThat(Read.of(bytes, settled).references()).isEqualTo(references);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '!',
            quoteCharacter = '^',
            value = {
                "4096 8192 12288                      ! they look like addresses",
                "1a R\\n2b W                          ! all addresses lie in the first page",
                "1 7\\n2 8\\n3 7\\n5 9\\n6 7          ! --page-column",
                "Exam 2024\\n1 2                      ! line 1: skipped as a title: Exam 2024",
                "0 1a00\\n4 0000\\n1 2b00             ! flushes (label 4)",
                "I  00401a70,3\\nhi L 00002000,4\\nbye ! skipped 2 lines as the traced program's output, first line 2: hi L",
                "page,op\\n1,0\\n2,1                  ! 0 was taken for a read",
                "a B A                                ! a and A were read as different pages",
            })
    void aGuessOrASkipIsAWarning(String text, String warning) throws IOException {
        assertThat(Read.of(text.translateEscapes()).info().warnings())
                .singleElement()
                .asString()
                .contains(warning);
    }

    @Test
    void columnsWithoutAHeaderAreChosenByNumber() throws IOException {
        TraceInput input = Read.flags("--address-column 3 --op-column 2");

        assertThat(Read.of("0x40: W 0x7000\n0x44: R 0x8000\n".getBytes(UTF_8), input)
                        .references())
                .isEqualTo("7w 8");
        assertThat(Read.of("1;W;0x7000\n2;R;0x8000\n".getBytes(UTF_8), input).references())
                .isEqualTo("7w 8");
    }

    @Test
    void hexadecimalFarDownIsNotReadAsDecimal() {
        assertThatThrownBy(() -> Read.of("17 R\n".repeat(50_000) + "1f W\n"))
                .hasMessageContainingAll("line 50001: '1f'", "--radix 16");
    }

    @Test
    void anAddressCutShortIsNotARead() {
        assertThatThrownBy(() -> Read.of("00401a70 R\n".repeat(20) + "0040"))
                .hasMessage("line 21: R or W is missing, in: 0040");
    }

    @Test
    void overlongWordsAndLinesAreRefused() {
        String huge = "9".repeat(3_000_000);

        assertThatThrownBy(() -> Read.of("1 2\n" + huge))
                .hasMessageMatching("line 2: '9{40}...' is longer than 256 bytes");
        assertThatThrownBy(() -> Read.of("page,note\n1,x\n2,x\n3," + huge))
                .hasMessageContaining("line 4: the line is longer than 1 MiB");
    }

    @Test
    void aCommentOrAProgramsOutputMayBeLong() throws IOException {
        String huge = "1 ".repeat(2_000_000);

        assertThat(Read.of("7\n# " + huge + "\n8").references()).isEqualTo("7 8");
        assertThat(Read.of("I  00001000,1\n" + huge + "\nI  00002000,1").references())
                .isEqualTo("1 2");
    }
}
