/** The trace's file: its name, its header, and the line that tells the user about it. */
@NullMarked
package pagetrace.internal.agent.file;

import org.jspecify.annotations.NullMarked;
