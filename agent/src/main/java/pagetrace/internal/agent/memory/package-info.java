/** What the JVM needs beside its heap. */
@NullMarked
package pagetrace.internal.agent.memory;

import org.jspecify.annotations.NullMarked;
