/** How a trace was recorded, and what it knows. */
@NullMarked
package pagetrace.internal.trace.header;

import org.jspecify.annotations.NullMarked;
