package pagetrace.internal.agent.install;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongUnaryOperator;
import java.util.function.ToLongFunction;
import org.junit.jupiter.api.Test;
import pagetrace.internal.agent.jvm.HeapLayout;
import pagetrace.internal.agent.options.StartException;

/** With made-up decoders, since every JVM at hand passes. */
class AddressCheckTest {
    private static final long HEAP = 1L << 32;
    private static final HeapLayout LAYOUT = new HeapLayout("G1", false, 4, 0, 3, 8, 12, 12, HEAP, HEAP, 2 * HEAP);

    private static AddressCheck check(LongUnaryOperator decoder) {
        ToLongFunction<Object> size = array -> 16 + 8L * ((long[]) array).length;
        AtomicLong top = new AtomicLong(HEAP);
        return new AddressCheck(LAYOUT, array -> decoder.applyAsLong(top.getAndAdd(size.applyAsLong(array))), size);
    }

    @Test
    void aWrongShiftOrBaseIsRefusedWithAFlagThatWorks() throws StartException {
        check(address -> address).run();

        for (LongUnaryOperator wrong :
                List.<LongUnaryOperator>of(address -> HEAP + (address - HEAP) * 8, address -> address - HEAP)) {
            assertThatThrownBy(check(wrong)::run).hasMessageContainingAll("do not decode", "-XX:-UseCompressedOops");
        }
    }
}
