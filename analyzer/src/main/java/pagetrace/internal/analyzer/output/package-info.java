/** Writes values as JSON, CSV, terminal text or Markdown, and knows nothing of what they mean. */
@NullMarked
package pagetrace.internal.analyzer.output;

import org.jspecify.annotations.NullMarked;
