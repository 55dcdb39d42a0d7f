/** The agent's events in the user's flight recordings. */
@NullMarked
package pagetrace.internal.agent.jfr;

import org.jspecify.annotations.NullMarked;
