package pagetrace.internal.agent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pagetrace.targets.Linking;
import pagetrace.targets.Stress;
import pagetrace.targets.Suites;

/** The wide and slow tests, which the profile {@code matrix} runs. The longest starts first, and the others run beside it. */
@Tag("matrix")
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class MatrixIT {
    @TempDir
    Path temp;

    @ParameterizedTest
    @Execution(ExecutionMode.CONCURRENT)
    @CsvSource({
        "Serial,",
        "Parallel,",
        "G1,",
        "Shenandoah,",
        "Z,",
        "Epsilon,-Xmx3g",
        "G1,-XX:-UseCompressedOops",
        "Shenandoah,-XX:-UseCompressedOops",
        "Parallel,-XX:ObjectAlignmentInBytes=16",
        "G1,-XX:+UseCompactObjectHeaders",
        "Z,-XX:+UseCompactObjectHeaders"
    })
    void sixteenAllocatingThreadsLoseNoRecord(String collector, String flag) throws Exception {
        assumeTrue(flag == null || !flag.contains("Compact") || Jvm.version() >= 25, "compact headers need JDK 25");
        String[] flags = {
            "-XX:+UnlockExperimentalVMOptions",
            "-XX:+Use" + collector + "GC",
            "-Xlog:disable",
            "-Xmx256m",
            flag == null ? "-ea" : flag
        };
        Jvm traced = new Jvm(temp, flags).agent("quiet=true", "window=0").main(Stress.class);

        assertThat(traced.run())
                .isEqualTo(new Jvm(temp, flags).main(Stress.class).baseline());

        Recorded trace = traced.trace();
        assertThat(trace.in("mark").stream().filter(Recorded.Rec::write).count())
                .isEqualTo(Stress.THREADS * Stress.STEPS);
        assertThat(trace.ending.complete()).isTrue();
        assertThat(trace.catalog.remarks()).isEmpty();
        assertThat(trace.catalog.collections().isEmpty()).isEqualTo(collector.equals("Epsilon"));
    }

    @Test
    @Execution(ExecutionMode.CONCURRENT)
    @Tag("every-jdk")
    void everyClassOfJavaBaseAndOfTheWorkloadsLibrariesVerifies() throws Exception {
        String[] flags = {"-XX:+UnlockDiagnosticVMOptions", "-XX:+BytecodeVerificationLocal"};
        Jvm.Exit untraced = new Jvm(temp, flags)
                .usingFile(Jvm.WORKLOADS)
                .main(Linking.class, Jvm.WORKLOADS)
                .baseline();
        Jvm traced = new Jvm(temp, flags)
                .agent("quiet=true")
                .usingFile(Jvm.WORKLOADS)
                .main(Linking.class, Jvm.WORKLOADS);

        assertThat(untraced.out())
                .as(untraced.err())
                .containsPattern("tried \\d{5}")
                .doesNotContain("VerifyError");
        assertThat(traced.run()).isEqualTo(untraced);
        assertThat(traced.trace().catalog.remarks())
                .allMatch(remark -> remark.reason().contains("64 KB"));
    }

    @Test
    @Execution(ExecutionMode.CONCURRENT)
    @Tag("one-jdk")
    void interpretedBulkOperationsTouchThePagesThatTheyCover() throws Exception {
        BulkRuns.assertEveryOperationAsNamed(new Jvm(temp, "-Xint").patient(), "1");
    }

    @Test
    @Execution(ExecutionMode.CONCURRENT)
    @Order(1)
    @Tag("one-jdk")
    void guavasSuitesOverTheJdksCollectionsHaveTheSameOutcome() throws Exception {
        HostsIT.Launch suites = jvm -> jvm.using("guava|jspecify|failureaccess|junit-4|hamcrest")
                .main(Suites.class)
                .patient();
        Jvm probed = suites.with(new Jvm(temp).agent("quiet=true"));
        // This run takes longer than the other two together.
        Process process = probed.start();
        try {
            Jvm.Exit untraced = suites.with(new Jvm(temp)).baseline();

            assertThat(untraced.out()).as(untraced.err()).containsPattern("ran \\d{5}");
            Sampled.assertSameAs(untraced, temp, suites);
            assertThat(probed.await(process)).isEqualTo(untraced);
        } finally {
            process.destroyForcibly();
        }
    }
}
