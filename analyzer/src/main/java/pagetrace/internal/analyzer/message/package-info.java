/** What is said to the user while work goes on: warnings, progress and failures, and the wording of numbers. */
@NullMarked
package pagetrace.internal.analyzer.message;

import org.jspecify.annotations.NullMarked;
