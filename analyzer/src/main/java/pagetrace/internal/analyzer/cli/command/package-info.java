/** One class for each command. Each parses its options, calls one analysis or recording, and prints the result. */
@NullMarked
package pagetrace.internal.analyzer.cli.command;

import org.jspecify.annotations.NullMarked;
