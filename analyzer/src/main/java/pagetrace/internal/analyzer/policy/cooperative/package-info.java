/** Policies that need the garbage collector to tell the kernel what it knows. */
@NullMarked
package pagetrace.internal.analyzer.policy.cooperative;

import org.jspecify.annotations.NullMarked;
