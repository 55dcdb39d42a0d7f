/** The memory manager around a policy: the pageout daemon, precleaning and prefetching. */
@NullMarked
package pagetrace.internal.analyzer.replay.manager;

import org.jspecify.annotations.NullMarked;
