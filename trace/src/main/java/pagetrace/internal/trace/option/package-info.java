/** What the command line and the agent say to each other: the values of options, and the agent's answers to {@code attach}. */
@NullMarked
package pagetrace.internal.trace.option;

import org.jspecify.annotations.NullMarked;
