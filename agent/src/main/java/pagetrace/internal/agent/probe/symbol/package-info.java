/** Off-heap tables that number sites, fields, loaders and names. The rules of the parent package apply. */
@NullMarked
package pagetrace.internal.agent.probe.symbol;

import org.jspecify.annotations.NullMarked;
