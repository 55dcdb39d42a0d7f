package pagetrace.internal.analyzer.input.format;

import pagetrace.internal.trace.option.Sizes;

/** The size of a page, which turns addresses into page numbers. */
public record PageSize(int bytes) {
    /** Whether only a textbook has such pages, as of 100 or 16 bytes. Its addresses are then most likely decimal. */
    public boolean isUnusual() {
        return bytes < Sizes.MIN_PAGE_SIZE || Integer.bitCount(bytes) != 1;
    }

    /** Both numbers are unsigned. */
    public long pageOf(long address) {
        return (bytes & (bytes - 1)) == 0
                ? address >>> Integer.numberOfTrailingZeros(bytes)
                : Long.divideUnsigned(address, bytes);
    }

    @Override
    public String toString() {
        return isUnusual() ? bytes + " B" : Sizes.format(bytes);
    }
}
