/** Reads a trace in any format into references to densely numbered pages. {@code TraceInput} is the entry, and {@code InputFormat} lists the formats, which the packages below implement. */
@NullMarked
package pagetrace.internal.analyzer.input;

import org.jspecify.annotations.NullMarked;
