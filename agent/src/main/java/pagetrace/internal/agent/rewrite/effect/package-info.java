/** Knows which memory the native and intrinsic methods of the JDK touch, since probes cannot go inside them. */
@NullMarked
package pagetrace.internal.agent.rewrite.effect;

import org.jspecify.annotations.NullMarked;
