package pagetrace.internal.agent.output;

import java.util.LinkedHashMap;
import java.util.Map;
import pagetrace.internal.agent.jvm.HeapLayout;
import pagetrace.internal.agent.options.AgentOptions;
import pagetrace.internal.trace.header.Header;

/** What a trace's header says about the JVM and the options. */
public final class HeaderDetails {
    private HeaderDetails() {}

    public static Map<String, String> of(AgentOptions options, HeapLayout layout, boolean attached) {
        Map<String, String> details = new LinkedHashMap<>();
        details.put("agent.version", HeaderDetails.class.getPackage().getImplementationVersion());
        details.put("jvm.name", System.getProperty("java.vm.name"));
        details.put("jvm.version", Runtime.version().toString());
        details.put("jvm.platform", System.getProperty("os.name") + " " + System.getProperty("os.arch"));
        details.put("jvm.collector", layout.collector());
        putAll(details, "", MainApplication.describe());
        if (attached) {
            details.put(Header.ATTACHED, "true");
        }
        putAll(details, "heap.", layout.describe());
        putAll(details, "option.", options.describe());
        return details;
    }

    private static void putAll(Map<String, String> details, String prefix, Map<String, String> facts) {
        for (Map.Entry<String, String> fact : facts.entrySet()) {
            if (!fact.getValue().isEmpty()) {
                details.put(prefix + fact.getKey(), fact.getValue());
            }
        }
    }
}
