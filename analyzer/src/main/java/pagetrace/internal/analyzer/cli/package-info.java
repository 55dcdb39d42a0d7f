/** The {@code pagetrace} command line: its entry point, and that of the Spark job. */
@NullMarked
package pagetrace.internal.analyzer.cli;

import org.jspecify.annotations.NullMarked;
