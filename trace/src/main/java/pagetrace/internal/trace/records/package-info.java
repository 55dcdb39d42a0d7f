/** Packs and unpacks a block's records, with their origins and hits. */
@NullMarked
package pagetrace.internal.trace.records;

import org.jspecify.annotations.NullMarked;
