/** The collections that go into a trace: from the native library's log of pauses, or else from the JVM's notifications. */
@NullMarked
package pagetrace.internal.agent.gc;

import org.jspecify.annotations.NullMarked;
