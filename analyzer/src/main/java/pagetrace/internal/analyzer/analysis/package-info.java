/** Loads traces and runs one analysis of them, with its checks and warnings. Nothing here parses options or prints. */
@NullMarked
package pagetrace.internal.analyzer.analysis;

import org.jspecify.annotations.NullMarked;
