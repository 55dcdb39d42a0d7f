/** Runs simulations: one policy in one size of memory, or many at once. */
@NullMarked
package pagetrace.internal.analyzer.replay;

import org.jspecify.annotations.NullMarked;
