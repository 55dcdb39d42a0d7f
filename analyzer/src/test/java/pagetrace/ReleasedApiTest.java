package pagetrace;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The public classes against {@code javap -protected} of the released ones. Never edit the stored signatures. */
class ReleasedApiTest {
    static Stream<Named<List<String>>> releasedTypes() throws IOException {
        Path file =
                Path.of(System.getProperty("pagetrace.checkout"), "analyzer/src/test/resources/released-0.1.0/api.txt");
        return Stream.of(Files.readString(file).split("(?<=}\n)"))
                .map(type -> type.lines().toList())
                .map(lines -> Named.of(name(lines), lines));
    }

    @ParameterizedTest
    @MethodSource("releasedTypes")
    void callersFindEveryReleasedMember(List<String> released) throws URISyntaxException {
        assertThat(withoutBodyModifiers(current(released))).containsAll(withoutBodyModifiers(released));
    }

    @ParameterizedTest
    @MethodSource("releasedTypes")
    void implementersNeedNoNewMethod(List<String> released) throws URISyntaxException {
        assertThat(current(released))
                .filteredOn(line -> line.contains(" abstract "))
                .isSubsetOf(released);
    }

    private static List<String> withoutBodyModifiers(List<String> lines) {
        return lines.stream()
                .map(line -> line.replaceFirst("^  public (abstract|default) ", "  public "))
                .toList();
    }

    private static String name(List<String> type) {
        return type.get(0).replaceFirst(".*(class|interface) (\\S+).*", "$2");
    }

    private static List<String> current(List<String> released) throws URISyntaxException {
        Path classes = Path.of(
                Trace.class.getProtectionDomain().getCodeSource().getLocation().toURI());
        StringWriter text = new StringWriter();
        PrintWriter out = new PrintWriter(text);
        int status = ToolProvider.findFirst("javap")
                .orElseThrow()
                .run(out, out, "-protected", "-cp", classes.toString(), name(released));
        assertThat(status).as(text.toString()).isZero();
        return text.toString().lines().toList();
    }
}
