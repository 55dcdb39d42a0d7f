/** Workloads to trace. Each prints one line that depends only on its size and seed. */
@NullMarked
package pagetrace.internal.workloads;

import org.jspecify.annotations.NullMarked;
