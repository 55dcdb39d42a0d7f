/** The bytes of a trace: numbers, strings, compressed sections and checksummed blocks. */
@NullMarked
package pagetrace.internal.trace.encoding;

import org.jspecify.annotations.NullMarked;
