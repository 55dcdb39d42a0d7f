/** Writes values as JSON, CSV, terminal text or Markdown, and knows nothing of what they mean. */
@NullMarked
package pagetrace.internal.analyzer.output.format;

import org.jspecify.annotations.NullMarked;
