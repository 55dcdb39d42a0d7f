/** Splits text into lines, words, cells and numbers in place, without making strings, and shows its first lines to detection. It knows no format. */
@NullMarked
package pagetrace.internal.analyzer.input.text;

import org.jspecify.annotations.NullMarked;
