/** The standard streams, progress bars, and the files that commands write. */
@NullMarked
package pagetrace.internal.analyzer.cli.console;

import org.jspecify.annotations.NullMarked;
