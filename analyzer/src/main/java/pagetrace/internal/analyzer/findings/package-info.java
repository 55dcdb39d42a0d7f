/** Draws conclusions from results, as plain sentences that every kind of output shows. */
@NullMarked
package pagetrace.internal.analyzer.findings;

import org.jspecify.annotations.NullMarked;
