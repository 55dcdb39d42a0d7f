/** Formats that are lists of words: pages, addresses, and short lines of numbers. */
@NullMarked
package pagetrace.internal.analyzer.input.list;

import org.jspecify.annotations.NullMarked;
