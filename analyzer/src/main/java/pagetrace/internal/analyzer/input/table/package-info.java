/** Formats that are rows of columns, each of which has one role. */
@NullMarked
package pagetrace.internal.analyzer.input.table;

import org.jspecify.annotations.NullMarked;
