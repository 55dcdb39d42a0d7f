/** Defines the probe classes in {@code java.base}, and checks that they decode addresses correctly. */
@NullMarked
package pagetrace.internal.agent.install;

import org.jspecify.annotations.NullMarked;
