package pagetrace.internal.agent.rewrite;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Merged probes and tight loops. */
class OptimizedRewritingTest {
    private static final String LOOP = """
            public static Object run() { int[] array = new int[6]; long sum = 0;
                for (int i = 0; i < 6; i += 2) { array[i] = i; sum += array[i]; }
                return sum; }
            """;

    @TempDir
    Path folder;

    @Test
    void accessesToOneObjectShareAProbeThatNamesThemAll() throws Exception {
        Program program = Program.compile(folder, """
                int x, y;
                int sum() { return x + y; }
                void copy() { x = y; }
                public static Object run() { Target target = new Target(); target.copy(); return target.sum(); }
                """).optimized();

        assertThat(program.probeCalls())
                .containsExactly(
                        "constructing() ALLOCATION run:4 Target",
                        "putFields(Target) FIELD copy:3 Target.y + FIELD copy:3 Target.x",
                        "getFields(Target) FIELD sum:2 Target.x + FIELD sum:2 Target.y");
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.x + b.y", "a.x + \"\".length() + a.y", "a.x == 0 ? a.y : 1", "a.x + (a = b).y"})
    void anotherObjectACallOrABranchEndsAGroup(String expression) throws Exception {
        Program program = Program.compile(folder, """
                int x, y;
                public static Object run() { Target a = new Target(), b = new Target(); return %s; }
                """.formatted(expression)).optimized();

        assertThat(program.probeCalls())
                .endsWith("getField(Target) FIELD run:2 Target.x", "getField(Target) FIELD run:2 Target.y");
    }

    @Test
    void theProbedBodyOfATightLoopGivesEachAccessItsStrideAndShape() throws Exception {
        List<String> calls = Program.compile(folder, LOOP).optimized().probeCalls();

        // The operands are the array, index, plan, state, stride and shape: 2 is a read of 4 bytes, and 10 a write.
        assertThat(calls)
                .filteredOn(call -> call.startsWith("inLoop"))
                .containsExactly(
                        "inLoop(int[6], 0, 0, null, 2, 10) ELEMENT run:2",
                        "inLoop(int[6], 0, 0, null, 2, 2) ELEMENT run:2",
                        "inLoop(int[6], 2, 0, null, 2, 10) ELEMENT run:2",
                        "inLoop(int[6], 2, 0, null, 2, 2) ELEMENT run:2",
                        "inLoop(int[6], 4, 0, null, 2, 10) ELEMENT run:2",
                        "inLoop(int[6], 4, 0, null, 2, 2) ELEMENT run:2");
    }

    @Test
    void theSecondBodyOfATightLoopOnlyCountsItsAccesses() throws Exception {
        Program program = Program.compile(folder, LOOP).optimized();
        program.spy().countLoopRounds();

        assertThat(program.probeCalls())
                .filteredOn(call -> call.contains("inLoop") || call.contains("InLoop"))
                .map(call -> call.replaceAll("\\(.*", ""))
                .containsExactly("inLoop", "inLoop", "countInLoop 2", "countInLoop 2");
    }

    @Test
    void anExceptionInTheSecondBodyHasItsOwnLine() throws Exception {
        Program program = Program.compile(folder, """
                public static Object run() { int[] array = new int[3]; int sum = 0;
                    for (int i = 0; i < 9; i++) {
                        sum += array[i];
                        sum *= 2; }
                    return sum; }
                """).optimized();
        program.spy().countLoopRounds();

        assertThat(program.outcome()).endsWith("Index 3 out of bounds for length 3 at Target.run(Target.java:3)");
        assertThat(program.probeCalls()).contains("countInLoop 1");
    }

    @Test
    void aLoopWithACallKeepsItsOrdinaryProbes() throws Exception {
        Program program = Program.compile(folder, LOOP.replace("array[i] = i", "array[i] = \"a\".length()"));

        assertThat(program.optimized().probeCalls())
                .contains("store4(int[6], 4) ELEMENT run:2")
                .doesNotContain("enterLoop");
    }
}
