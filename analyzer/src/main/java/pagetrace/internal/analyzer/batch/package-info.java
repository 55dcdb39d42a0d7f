/** A comparison of policies in tasks that can run on other machines, and whose results are put together again. */
@NullMarked
package pagetrace.internal.analyzer.batch;

import org.jspecify.annotations.NullMarked;
