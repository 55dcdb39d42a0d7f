/** Merges the records of all probed threads and of the collector into the trace. */
@NullMarked
package pagetrace.internal.agent.merge;

import org.jspecify.annotations.NullMarked;
