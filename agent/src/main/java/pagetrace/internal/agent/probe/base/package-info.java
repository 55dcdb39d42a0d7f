/** What all probe code builds on: settings, a clock, a lock and access to threads. The rules of the parent package apply. */
@NullMarked
package pagetrace.internal.agent.probe.base;

import org.jspecify.annotations.NullMarked;
