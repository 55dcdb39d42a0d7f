package pagetrace.internal.agent.rewrite;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The probes for headers, and the accesses that get none because compiled code does not make them. */
class HeaderRewritingTest {
    @TempDir
    Path folder;

    /** The calls for the expression on line 5, without their lines. */
    private List<String> callsFor(String expression) throws Exception {
        return Program.compile(folder, """
                int x; Target next = this; int[] array = {1}; static int count; static final Object CONSTANT = new Object();
                int open() { return 0; } final int closed() { return 0; }
                public static Object run() { return test(new Target(), new Target()); }
                static int test(Target t, Object o) {
                    return %s; }
                """.formatted(expression)).optimized().probeCalls().stream()
                .filter(call -> call.contains("test:5"))
                .map(call -> call.replace(" test:5", ""))
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ((Target) o).x                            | getFields(Target) HEADER + FIELD Target.x
            ((Target) o).x = 1                        | putFields(Target) HEADER + FIELD Target.x
            o instanceof Target u ? u.x : 0           | getField(Target) HEADER; getField(Target) FIELD Target.x
            t.open()                                  | callVirtual(Target) HEADER Target.open
            t.closed()                                |
            t.x + t.open()                            | getField(Target) FIELD Target.x
            o.hashCode() * 0 + ((Target) o).open()    | getField(Target) HEADER
            CONSTANT.hashCode() * 0                   |
            count + count                             | getStatic() STATIC_FIELD Target.count
            t.next != null ? t.next.closed() : 0      | getField(Target) FIELD Target.next
            t.x + t.closed() + t.x                    | getField(Target) FIELD Target.x; getField(Target) FIELD Target.x
            t.x + (t.next.x = 1) + t.x                | getFields(Target) FIELD Target.x + FIELD Target.next + FIELD Target.x; putField(Target) FIELD Target.x
            t.array[0] + t.array.length               | getField(Target) FIELD Target.array; load4(int[1], 0) ELEMENT
            """)
    void anExpressionHasTheProbesOfItsCompiledCode(String expression, String calls) throws Exception {
        assertThat(String.join("; ", callsFor(expression))).isEqualTo(calls == null ? "" : calls);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "1", "1L", "1, \"a\"", "1L, \"a\", 2.0, 'c', \"b\"", "1, 2L"})
    void aCallKeepsItsArgumentsAndANullReceiverItsMessage(String arguments) throws Exception {
        Program program = Program.compile(folder, """
                String f() { return ""; } String f(int a) { return "" + a; } String f(long a) { return "" + a; }
                String f(int a, String b) { return a + b; } String f(int a, long b) { return a + "" + b; }
                String f(long a, String b, double c, char d, String e) { return a + b + c + d + e; }
                static Target make(boolean some) { return some ? new Target() : null; }
                public static Object run() { Target some = make(true), none = make(false);
                    try { return none.f(%1$s); } catch (NullPointerException e) { return some.f(%1$s) + e.getMessage(); } }
                """.formatted(arguments));

        assertThat(program.outcome()).endsWith("because \"none\" is null");
        assertThat(program.probeCalls())
                .containsSubsequence(
                        "callVirtual(null) HEADER run:6 Target.f", "callVirtual(Target) HEADER run:6 Target.f");
    }

    @Test
    void aFailedStoreKeepsItsException() throws Exception {
        Program program = Program.compile(folder, """
                static Object store(Object[] array, Object value) { return array[0] = value; }
                public static Object run() { return store(new String[1], new Target()); }
                """);

        assertThat(program.outcome()).startsWith("java.lang.ArrayStoreException: Target");
        assertThat(program.probeCalls()).contains("checkStore(Target, java.lang.String[1]) HEADER store:1");
    }
}
