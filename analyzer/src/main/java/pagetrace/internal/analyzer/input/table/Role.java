package pagetrace.internal.analyzer.input.table;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import pagetrace.internal.analyzer.input.text.TextOption;

/** What a column of a table holds. */
enum Role {
    PAGE(TextOption.PAGE_COLUMN, "page"),
    PAGE_NAME(TextOption.PAGE_COLUMN, "page"),
    ADDRESS(TextOption.ADDRESS_COLUMN, "address"),
    OPERATION(TextOption.OP_COLUMN, "operation"),
    SIZE(TextOption.SIZE_COLUMN, "size"),
    PROCESS(TextOption.PROCESS_COLUMN, "process or device"),
    REPEAT(TextOption.REPEAT_COLUMN, "repeat count"),
    IGNORED(null, "nothing");

    private final @Nullable TextOption option;
    private final String noun;

    Role(@Nullable TextOption option, String noun) {
        this.option = option;
        this.noun = noun;
    }

    /** The option that gives a column this role. */
    TextOption option() {
        return requireNonNull(option);
    }

    /** Whether it says where a request starts. A table has one such column. */
    boolean locates() {
        return this == PAGE || this == PAGE_NAME || this == ADDRESS;
    }

    @Override
    public String toString() {
        return noun;
    }
}
