package pagetrace.internal.agent;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import jdk.jfr.consumer.RecordedEvent;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import pagetrace.targets.Busy;
import pagetrace.targets.Flight;

@Execution(ExecutionMode.SAME_THREAD)
class FlightRecordingIT {
    @TempDir
    Path temp;

    private static List<RecordedEvent> events(Jvm jvm) throws Exception {
        assertThat(jvm.run().status()).isZero();
        // On JDK 25, JFR's own thread sometimes throws while it links a lambda, with or without the agent.
        return jdk.jfr.consumer.RecordingFile.readAllEvents(jvm.folder.resolve("user.jfr")).stream()
                .filter(event -> !name(event).equals("jdk.JavaExceptionThrow")
                        || !event.getThread().getJavaName().equals("JFR Periodic Tasks"))
                .toList();
    }

    private static long sum(List<RecordedEvent> events, String field) {
        return events.stream()
                .filter(event -> name(event).equals("pagetrace.WorkingSet"))
                .mapToLong(event -> event.getLong(field))
                .sum();
    }

    private static String name(RecordedEvent event) {
        return event.getEventType().getName();
    }

    @Test
    @Tag("matrix")
    void aProgramsOwnRecordingGainsTheWorkingSetAndKeepsItsEvents() throws Exception {
        List<RecordedEvent> untraced = events(new Jvm(temp, Jvm.NO_COLLECTION).main(Flight.class));
        List<RecordedEvent> traced = events(new Jvm(temp, Jvm.NO_COLLECTION)
                .agent("include=pagetrace.targets.*:java.util.Arrays:*.ArraysSupport")
                .main(Flight.class));

        assertThat(traced.stream().map(FlightRecordingIT::name).filter(name -> !name.startsWith("pagetrace.")))
                .contains("jdk.ThreadSleep")
                .containsExactlyInAnyOrderElementsOf(
                        untraced.stream().map(FlightRecordingIT::name).toList());
        // A period may end in the middle of the work, and then both count the pages.
        assertThat(sum(traced, "pagesModified")).isBetween(1_024L, 2_200L);
        assertThat(sum(traced, "pagesReferenced") - sum(traced, "pagesModified"))
                .isBetween(512L, 1_200L);
        assertThat(sum(traced, "records")).isBetween(3 * 1_536L, 3 * 1_536L + 500);
    }

    @Test
    void aRecordingFromTheCommandLineIsKeptAndJfrPrintsOurEvents() throws Exception {
        Jvm jvm = new Jvm(temp, "-XX:StartFlightRecording=filename=user.jfr")
                .agent(Jvm.TARGETS_ONLY)
                .main(Busy.class, "3000000");

        assertThat(events(jvm)).anyMatch(event -> name(event).equals("jdk.SystemGC"));
        assertThat(jvm.trace().catalog.collections())
                .anyMatch(collection -> collection.cause().equals("System.gc()"));
        Process print = new ProcessBuilder(
                        Jvm.HOME.resolve("bin/jfr").toString(),
                        "print",
                        "--categories",
                        "pagetrace",
                        jvm.folder.resolve("user.jfr").toString())
                .start();
        assertThat(new String(print.getInputStream().readAllBytes(), UTF_8))
                .containsPattern("pagesModified = 10\\d\\d")
                .contains("stalled = ");
    }
}
