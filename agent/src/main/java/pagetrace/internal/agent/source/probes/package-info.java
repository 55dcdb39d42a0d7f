/** Probes as a source of records: puts them into the JVM, looks after them, and takes them out. */
@NullMarked
package pagetrace.internal.agent.source.probes;

import org.jspecify.annotations.NullMarked;
