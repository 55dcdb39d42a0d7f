/** Groups of options that several commands share, and their conversion to values. */
@NullMarked
package pagetrace.internal.analyzer.cli.option;

import org.jspecify.annotations.NullMarked;
