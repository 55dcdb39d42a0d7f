package pagetrace.internal.analyzer.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

/** The commands, flags, policies and JSON fields that the released jar had. Never take anything off these lists. */
class ReleasedCommandsTest {
    private static final Path RESOURCES =
            Path.of(System.getProperty("pagetrace.checkout"), "analyzer/src/test/resources");
    private static final Path TRACE = RESOURCES.resolve("version-1/trace.ptrace");

    @TempDir
    Path folder;

    /** A line is a command and its flags. One that takes a value ends in {@code =}. */
    static List<String> flags() throws IOException {
        return Files.readAllLines(RESOURCES.resolve("released-0.1.0/flags.txt"));
    }

    /** A command line follows a {@code $}, and below it are the fields that it printed, as {@code path:type}. */
    static Stream<Arguments> commands() throws IOException {
        return Stream.of(Files.readString(RESOURCES.resolve("released-0.1.0/commands.txt"))
                        .split("(?m)^\\$ "))
                .skip(1)
                .map(entry -> entry.split("\n", 2))
                .map(parts -> Arguments.of(parts[0], parts[1].strip()));
    }

    @ParameterizedTest
    @MethodSource("flags")
    void eachCommandKeepsItsFlags(String line) {
        List<String> words = List.of(line.split(" "));
        CommandLine command = words.get(0).equals("pagetrace-spark.jar")
                ? new CommandLine(new BatchCommandLine())
                : Main.everyCommand().getSubcommands().get(words.get(0));
        List<String> current = new ArrayList<>(List.of(command.getCommandName()));
        for (CommandLine.Model.OptionSpec option : command.getCommandSpec().options()) {
            for (String name : option.names()) {
                if (option.arity().min() == 0) {
                    current.add(name);
                }
                if (option.arity().max() > 0) {
                    current.add(name + "=");
                }
            }
        }

        assertThat(current).containsAll(words);
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("commands")
    void eachCommandLineRunsAndKeepsItsFields(String line, String released) throws IOException {
        Files.writeString(folder.resolve("table.csv"), "page,op\n1,R\n2,W\n");
        Files.writeString(folder.resolve("frames.txt"), "0 126 280 1 0\n1 230 265 0 1\n");
        String[] arguments = Stream.of(line.replace("TABLE", "DIR/table.csv")
                        .replace("FRAMES", "DIR/frames.txt")
                        .split(" "))
                .map(word -> word.equals("TRACE") ? TRACE.toString() : word.replace("DIR", folder.toString()))
                .toArray(String[]::new);

        Ran ran = Ran.withInput(Files.readAllBytes(TRACE), arguments);

        assertThat(ran.status()).as(ran.err()).isZero();
        if (!released.isEmpty()) {
            Set<String> fields = new HashSet<>();
            for (String json : ran.out().lines().toList()) {
                collect(new ObjectMapper().readTree(json), "", fields);
            }
            assertThat(fields).contains(released.split("\\s+"));
        }
    }

    private static void collect(JsonNode node, String path, Set<String> fields) {
        if (node.isObject()) {
            String prefix = path.isEmpty() ? "" : path + ".";
            node.properties().forEach(field -> collect(field.getValue(), prefix + field.getKey(), fields));
        } else if (node.isArray()) {
            node.forEach(element -> collect(element, path + "[]", fields));
        } else {
            fields.add(path.replace(' ', '_') + ":" + node.getNodeType().name().toLowerCase(Locale.ROOT));
        }
    }
}
