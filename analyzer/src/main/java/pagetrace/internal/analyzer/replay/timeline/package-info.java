/** Prepares a trace for replay: the order and times of its uses, the next use of each page, and its neighbours. */
@NullMarked
package pagetrace.internal.analyzer.replay.timeline;

import org.jspecify.annotations.NullMarked;
