/** Reads and analyses bytecode without changing it: instructions, tight loops and constructor prologues. */
@NullMarked
package pagetrace.internal.agent.rewrite.code;

import org.jspecify.annotations.NullMarked;
