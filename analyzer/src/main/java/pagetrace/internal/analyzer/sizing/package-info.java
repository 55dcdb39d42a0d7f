/** How much memory a program needs, and how much of it is cold. */
@NullMarked
package pagetrace.internal.analyzer.sizing;

import org.jspecify.annotations.NullMarked;
