/** Follows the sampled objects through collections. */
@NullMarked
package pagetrace.internal.agent.objects;

import org.jspecify.annotations.NullMarked;
