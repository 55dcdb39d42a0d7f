package pagetrace.internal.analyzer.findings;

import java.util.List;

/**
 * One topic of a summary.
 *
 * @param items short lines that follow the sentences, each with a name from the program
 * @param command the one that tells more, or empty
 */
public record Finding(String topic, List<String> sentences, List<String> items, String command) {}
