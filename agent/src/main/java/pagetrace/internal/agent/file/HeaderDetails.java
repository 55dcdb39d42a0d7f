package pagetrace.internal.agent.file;

import pagetrace.internal.agent.jvm.HeapLayout;
import pagetrace.internal.agent.options.AgentOptions;
import pagetrace.internal.trace.header.Detail;
import pagetrace.internal.trace.header.Details;

/** What a trace's header says about the JVM and the options. */
public final class HeaderDetails {
    private HeaderDetails() {}

    public static Details of(AgentOptions options, HeapLayout layout, boolean attached) {
        return Details.NONE
                .with(Detail.AGENT_VERSION, HeaderDetails.class.getPackage().getImplementationVersion())
                .with(Detail.JVM_NAME, System.getProperty("java.vm.name"))
                .with(Detail.JVM_VERSION, Runtime.version().toString())
                .with(Detail.JVM_PLATFORM, System.getProperty("os.name") + " " + System.getProperty("os.arch"))
                .with(Detail.COLLECTOR, layout.collector())
                .withAll("", MainApplication.describe().byKey())
                .with(Detail.ATTACHED, attached ? "true" : null)
                .withAll("heap.", layout.describe())
                .withAll("option.", options.describe());
    }
}
