/** Page traps as a source of records: the native library closes a share of the heap's pages, and each trap is a record. */
@NullMarked
package pagetrace.internal.agent.source.traps;

import org.jspecify.annotations.NullMarked;
