/** The life cycle of a recording, which is the same for every source of records. */
@NullMarked
package pagetrace.internal.agent.recorder;

import org.jspecify.annotations.NullMarked;
