/** Divides the faults of a replay among the classes, lines and threads that cause them. */
@NullMarked
package pagetrace.internal.analyzer.hotspots;

import org.jspecify.annotations.NullMarked;
