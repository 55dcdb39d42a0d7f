/** Compares policies and sizes of memory, exactly or from a sample of the pages. */
@NullMarked
package pagetrace.internal.analyzer.comparison;

import org.jspecify.annotations.NullMarked;
