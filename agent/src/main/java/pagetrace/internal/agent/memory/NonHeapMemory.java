package pagetrace.internal.agent.memory;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.util.LinkedHashMap;
import java.util.Map;
import jdk.internal.access.SharedSecrets;
import pagetrace.internal.agent.jvm.AgentThreads;
import pagetrace.internal.trace.catalog.CatalogWriter;
import pagetrace.internal.trace.catalog.JvmFigures;

/** Asks the JVM what it needs beside the heap, as a recording ends. */
public final class NonHeapMemory {
    /** Loading the management classes would add noticeably to a shorter run. */
    private static final long LEAST_NANOS = 1_000_000_000;

    /** Loading a class may wait for a lock that the program never releases. */
    private static final long MOST_WAITING_MILLIS = 3_000;

    private NonHeapMemory() {}

    /** Writes nothing for a short recording, or where the JVM does not say. */
    public static void describe(CatalogWriter catalog, long recordedNanos) throws IOException {
        if (recordedNanos < LEAST_NANOS
                || ModuleLayer.boot().findModule("java.management").isEmpty()) {
            return;
        }
        Reading reading;
        try {
            reading = new Reading();
            Thread thread = AgentThreads.create("pagetrace-memory", reading);
            thread.start();
            thread.join(MOST_WAITING_MILLIS);
        } catch (InterruptedException | OutOfMemoryError | SecurityException e) {
            return;
        }
        for (Map.Entry<String, Long> figure : reading.figures.entrySet()) {
            catalog.figure(figure.getKey(), figure.getValue());
        }
    }

    private static final class Reading implements Runnable {
        volatile Map<String, Long> figures = Map.of();

        @Override
        public void run() {
            try {
                figures = read();
            } catch (RuntimeException | LinkageError | VirtualMachineError e) {
                // The figures are an extra, and the trace is whole without them.
            }
        }

        private static Map<String, Long> read() {
            long metaspace = 0;
            long code = 0;

            for (MemoryPoolMXBean pool : ManagementFactory.getMemoryPoolMXBeans()) {
                if (pool.getType() == MemoryType.NON_HEAP) {
                    // The compressed class space is a part of the metaspace.
                    metaspace +=
                            pool.getName().equals("Metaspace") ? pool.getUsage().getCommitted() : 0;
                    code += pool.getName().startsWith("Code") ? pool.getUsage().getCommitted() : 0;
                }
            }
            Map<String, Long> read = new LinkedHashMap<>();
            read.put(JvmFigures.METASPACE, metaspace);
            read.put(JvmFigures.CODE, code);
            read.put(
                    JvmFigures.DIRECT_BUFFERS,
                    SharedSecrets.getJavaNioAccess().getDirectBufferPool().getTotalCapacity());
            read.put(JvmFigures.THREADS, (long)
                    ManagementFactory.getThreadMXBean().getPeakThreadCount());
            return read;
        }
    }
}
