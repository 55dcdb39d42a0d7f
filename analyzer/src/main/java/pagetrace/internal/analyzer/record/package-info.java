/** Starts a JVM under the agent, or attaches the agent to one that is running. */
@NullMarked
package pagetrace.internal.analyzer.record;

import org.jspecify.annotations.NullMarked;
