package pagetrace.internal.agent.rewrite;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Before {@code super()}, the verifier lets no probe see {@code this}. */
class ConstructorRewritingTest {
    @TempDir
    Path folder;

    @Test
    void writesBeforeSuperAreReportedAfterIt() throws Exception {
        Program program = Program.compile(folder, """
                static class Base { int own; Base() { own = 1; } }
                public static Object run() { int captured = "abc".length();
                    return new Base() { @Override public String toString() { return "" + captured; } }.toString(); }
                """);

        assertThat(program.probeCalls())
                .containsExactly(
                        "constructing() ALLOCATION run:3 Target$1",
                        "putField(Target$1) FIELD <init>:1 Target$Base.own",
                        "putField(Target$1) FIELD <init>:3 Target$1.val$captured",
                        "getField(Target$1) FIELD toString:3 Target$1.val$captured");
    }

    @Test
    void anObjectMadeForSuperIsAnAllocationButSuperIsNot() throws Exception {
        Program program = Program.compile(folder, """
                static class Base { int size; Base(Base other) {} }
                static class Derived extends Base { Derived(boolean flag) {
                    super(flag ? new Base(null) : null);
                    size = 2; } }
                public static Object run() { new Derived(true); return new Derived(false).size; }
                """);

        assertThat(program.probeCalls())
                .containsExactly(
                        "constructing() ALLOCATION run:5 Target$Derived",
                        "constructing() ALLOCATION <init>:3 Target$Base",
                        "putField(Target$Derived) FIELD <init>:4 Target$Derived.size",
                        "constructing() ALLOCATION run:5 Target$Derived",
                        "putField(Target$Derived) FIELD <init>:4 Target$Derived.size",
                        "getField(Target$Derived) FIELD run:5 Target$Derived.size");
    }

    @Test
    void aChainOfConstructorsIsOneAllocationAndMayReadOtherObjects() throws Exception {
        Program program = Program.compile(folder, """
                int size;
                Target(int size) { this.size = size; }
                Target(Target other) { this(other.size); }
                public static Object run() { Target first = new Target(4);
                    return new Target(first) != first; }
                """);

        assertThat(program.probeCalls())
                .endsWith(
                        "constructing() ALLOCATION run:5 Target",
                        "getField(Target) FIELD <init>:3 Target.size",
                        "putField(Target) FIELD <init>:2 Target.size");
    }
}
