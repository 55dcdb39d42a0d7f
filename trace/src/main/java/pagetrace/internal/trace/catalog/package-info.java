/** Everything in a trace but its header and records: names, stacks, collections and sampled objects. */
@NullMarked
package pagetrace.internal.trace.catalog;

import org.jspecify.annotations.NullMarked;
