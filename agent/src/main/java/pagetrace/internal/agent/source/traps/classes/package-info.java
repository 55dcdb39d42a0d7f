/** Names the class and field at a trap, from HotSpot's own descriptions of its classes. */
@NullMarked
package pagetrace.internal.agent.source.traps.classes;

import org.jspecify.annotations.NullMarked;
