/** Binary formats of other simulators. */
@NullMarked
package pagetrace.internal.analyzer.input.binary;

import org.jspecify.annotations.NullMarked;
