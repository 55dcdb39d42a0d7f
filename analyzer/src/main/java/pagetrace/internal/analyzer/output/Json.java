package pagetrace.internal.analyzer.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.analyzer.message.Text;

/** Prints a tree of maps, lists, strings, numbers and booleans as one line of JSON. */
public final class Json {
    // ASCII only, so that the output means the same in every locale and holds no control character.
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .build();

    private static final int MOST_BYTES = 1_600;

    private Json() {}

    static void print(NamedValues object, PrintWriter out) {
        print(object, out, UnaryOperator.identity());
        out.println();
    }

    /** For a page, which must stay small whatever is in a name, and in which no name may reorder a line. */
    public static String text(NamedValues object) {
        StringWriter text = new StringWriter();
        print(object, text, Json::fitted);
        return text.toString();
    }

    private static void print(NamedValues object, Writer out, UnaryOperator<String> strings) {
        try (JsonGenerator json = FACTORY.createGenerator(out)) {
            write(object, json, strings);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void write(@Nullable Object value, JsonGenerator json, UnaryOperator<String> strings)
            throws IOException {
        if (value instanceof NamedValues fields) {
            write(fields.map(), json, strings);
        } else if (value instanceof Map<?, ?> object) {
            json.writeStartObject();
            for (Map.Entry<?, ?> field : object.entrySet()) {
                json.writeFieldName(field.getKey().toString());
                write(field.getValue(), json, strings);
            }
            json.writeEndObject();
        } else if (value instanceof List<?> array) {
            json.writeStartArray();
            for (Object element : array) {
                write(element, json, strings);
            }
            json.writeEndArray();
        } else if (value instanceof Double number && !Double.isFinite(number)) {
            json.writeNull();
        } else if (value instanceof String string) {
            json.writeString(strings.apply(string));
        } else {
            json.writeObject(value);
        }
    }

    /** A character that has to be escaped takes six bytes. */
    private static String fitted(String string) {
        String inert = Text.inert(string);
        long bytes = inert.chars()
                .mapToLong(c -> c > '~' || c == '<' || c == '"' || c == '\\' ? 6 : 1)
                .sum();
        return bytes <= MOST_BYTES
                ? inert
                : Text.shortened(inert, bytes == inert.length() ? MOST_BYTES : MOST_BYTES / 6);
    }
}
