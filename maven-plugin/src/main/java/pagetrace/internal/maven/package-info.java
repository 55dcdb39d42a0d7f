/** The goals of the Maven plug-in, which {@code docs/maven.md} describes. */
@NullMarked
package pagetrace.internal.maven;

import org.jspecify.annotations.NullMarked;
