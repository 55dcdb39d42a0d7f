package pagetrace.internal.agent.rewrite.code;

import java.util.Map;

/**
 * A loop that is entered only at its start, has no branch but those out of it, calls nothing, and in every round
 * accesses the same objects at indexes that move by a constant. Offsets are into its method's code.
 *
 * @param last the offset of its last instruction, the {@code goto} back to the start
 * @param strides from the offset of each instruction that accesses an element, to how far its index moves in a round
 */
public record TightLoop(int start, int last, Map<Integer, Integer> strides) {}
