/** What a format implements, and the parts that formats share. */
@NullMarked
package pagetrace.internal.analyzer.input.format;

import org.jspecify.annotations.NullMarked;
