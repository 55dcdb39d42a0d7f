package pagetrace.internal.agent.options;

import java.util.List;
import java.util.Locale;

/** The value of an option that is {@code true}, {@code false} or {@code auto}, which lets the agent decide. */
public enum AutoSwitch {
    TRUE,
    FALSE,
    AUTO;

    static AutoSwitch parse(String text) {
        for (AutoSwitch value : List.of(TRUE, FALSE, AUTO)) {
            if (value.name().equalsIgnoreCase(text)) {
                return value;
            }
        }
        throw new IllegalArgumentException("'" + text + "' is not true, false or auto");
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
