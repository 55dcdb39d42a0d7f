/** Buffers and maps that stay off the heap that is measured. */
@NullMarked
package pagetrace.internal.agent.offheap;

import org.jspecify.annotations.NullMarked;
