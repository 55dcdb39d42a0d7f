package pagetrace.internal.analyzer.output;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Named values in order: a JSON object or a CSV row. */
public final class NamedValues implements Serializable {
    private final Map<String, @Nullable Object> values = new LinkedHashMap<>();

    public NamedValues with(String name, @Nullable Object value) {
        values.put(name, value);
        return this;
    }

    public NamedValues withAll(NamedValues more) {
        values.putAll(more.values);
        return this;
    }

    public Map<String, @Nullable Object> map() {
        return values;
    }
}
