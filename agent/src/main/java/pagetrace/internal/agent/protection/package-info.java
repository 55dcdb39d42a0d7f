/** What page traps and the collector's recording share: a native library that closes heap pages and reports their traps. */
@NullMarked
package pagetrace.internal.agent.protection;

import org.jspecify.annotations.NullMarked;
