/** The threads that merge the records of all traced threads, add the collections, and write the trace file. */
@NullMarked
package pagetrace.internal.agent.output;

import org.jspecify.annotations.NullMarked;
