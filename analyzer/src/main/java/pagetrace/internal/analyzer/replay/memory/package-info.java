/** The simulated page table, what a simulation counts, and what a built-in policy implements. */
@NullMarked
package pagetrace.internal.analyzer.replay.memory;

import org.jspecify.annotations.NullMarked;
