/** Formats that a tool prints among other lines, such as its own messages and those of the traced program. */
@NullMarked
package pagetrace.internal.analyzer.input.log;

import org.jspecify.annotations.NullMarked;
