/**
 * What runs on the application's threads at each access: {@code Probe}, then the {@code ThreadTracer}'s
 * {@code ThreadPageTable}, then its {@code RecordRing}.
 *
 * <p>The build renames these classes into {@code java.base}, where every class loader can see them. The JDK's own
 * classes call them, so they may call the JDK only while the tracer is muted, apart from {@code Unsafe} and native
 * methods. They use no lambdas and no monitors that a virtual thread could unmount on.
 */
@NullMarked
package pagetrace.internal.agent.probe;

import org.jspecify.annotations.NullMarked;
