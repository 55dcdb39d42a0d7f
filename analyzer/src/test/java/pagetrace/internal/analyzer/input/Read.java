package pagetrace.internal.analyzer.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.StringJoiner;
import pagetrace.internal.analyzer.store.References;

/** What reading some bytes gave, with the references as in {@code "7 0w A"}. */
record Read(TraceInfo info, String references) {
    static Read of(String text) throws IOException {
        return of(text.getBytes(UTF_8), TraceInput.DETECTED);
    }

    static Read of(String text, String flags) throws IOException {
        return of(text.getBytes(UTF_8), flags(flags));
    }

    /** The refusal, or else the warnings. */
    static String messages(String text, String flags) {
        try {
            return String.join("\n", of(text, flags).info.warnings());
        } catch (IOException refused) {
            return refused.getMessage();
        }
    }

    static TraceInput flags(String flags) {
        return TraceInput.of(options(flags));
    }

    /** Turns flags as they are typed into the library's options. */
    static Map<String, String> options(String flags) {
        String[] words = flags.strip().split(" +", -1);
        Map<String, String> options = new HashMap<>();
        for (int i = 0; i + 1 < words.length; i += 2) {
            options.put(words[i].substring("--".length()), words[i + 1]);
        }
        return options;
    }

    static Read of(byte[] bytes, TraceInput input) throws IOException {
        return of(new ByteArrayInputStream(bytes), input);
    }

    static Read of(InputStream in, TraceInput input) throws IOException {
        References references = new References();
        TraceInfo info = input.read(in, references);
        StringJoiner text = new StringJoiner(" ");
        references.forEach(reference -> text.add(references.label(reference >>> 1) + (reference % 2 == 1 ? "w" : "")));
        return new Read(info, text.toString());
    }

    /** Like a slow pipe: a few bytes at a time, and none said to be available. */
    static InputStream trickle(byte[] bytes, Random random) {
        return new FilterInputStream(new ByteArrayInputStream(bytes)) {
            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
                return super.read(into, offset, Math.min(length, 1 + random.nextInt(9)));
            }

            @Override
            public int available() {
                return 0;
            }
        };
    }
}
