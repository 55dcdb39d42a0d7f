/** Lays out each kind of result as a table, a JSON document and CSV rows. */
@NullMarked
package pagetrace.internal.analyzer.view;

import org.jspecify.annotations.NullMarked;
