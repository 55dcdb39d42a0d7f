/** Reads and adjusts the running JVM: its heap layout, flags, clocks and compilers, and starts the threads of the agent. */
@NullMarked
package pagetrace.internal.agent.jvm;

import org.jspecify.annotations.NullMarked;
