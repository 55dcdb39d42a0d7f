package pagetrace.internal.analyzer.findings;

import java.util.ArrayList;
import java.util.List;
import pagetrace.internal.analyzer.hotspots.Application;
import pagetrace.internal.analyzer.input.LoadedTrace;
import pagetrace.internal.analyzer.input.MissingFacts;
import pagetrace.internal.analyzer.input.RecordingInfo;
import pagetrace.internal.analyzer.message.Text;
import pagetrace.internal.analyzer.sizing.ColdMemory;
import pagetrace.internal.trace.header.Fact;
import pagetrace.internal.trace.option.Sizes;

/** What cold memory comes to, in plain sentences. */
public record ColdFindings(LoadedTrace trace, ColdMemory cold, List<String> applicationGlobs) {
    public String total() {
        if (cold.unknown() != null) {
            return "Cold memory is not known: " + cold.unknown() + ".";
        }
        return (cold.bytes() == 0
                        ? "No live memory went"
                        : "About " + Sizes.format(cold.bytes()) + " stayed live and went")
                + " untouched for " + Text.time(cold.idleMicros()) + " or more"
                + (missesOlderObjects() ? ", of what was allocated while recording." : ".");
    }

    /** How to read the figures. */
    public List<String> notes() {
        RecordingInfo recording = trace.info().recording();
        if (cold.unknown() != null) {
            return List.of();
        }
        List<String> notes = new ArrayList<>();
        if (cold.bytes() > 0) {
            boolean confirmed = recording.catalog().collections().stream()
                    .anyMatch(each -> each.endMicros() >= cold.micros() - cold.idleMicros() / 2);
            notes.add("That is the most at one time, "
                    + Text.time(cold.micros() - recording.catalog().startMicros())
                    + " into the recording. Live is what no collection had freed, which includes any garbage in the old generation"
                    + (confirmed ? "." : ", and none ran near that time."));
        }
        notes.add("Memory is warm if the program touches its page. The collector's touches do not count.");
        if (!trace.info().knows(Fact.ALLOCATING_LINES)) {
            notes.add(MissingFacts.sentence(trace.info(), Fact.ALLOCATING_LINES));
        } else if (cold.bytes() > 0) {
            notes.add(("The sizes are estimates from sampled objects; one from 100 samples is within about 20%. "
                            + Application.of(recording, applicationGlobs).assumption())
                    .strip());
        }
        if (missesOlderObjects()) {
            notes.add("For objects that are older, record with collector=true or sample=auto.");
        }
        return notes;
    }

    private boolean missesOlderObjects() {
        return trace.info().recording().header().missesEarlierObjects()
                && !trace.references().collector().hasDeadPages();
    }
}
