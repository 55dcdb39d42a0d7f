/** The log of collections: from the JVM's counters, which the native library reads in each pause, or else from its notifications. */
@NullMarked
package pagetrace.internal.agent.gc;

import org.jspecify.annotations.NullMarked;
