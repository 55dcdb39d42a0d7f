package pagetrace.internal.benchmarks;

import java.io.EOFException;
import java.io.IOException;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Collections;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;

/** Runs in a measured JVM, around a workload, and reports on lines that start with {@code =}. */
public final class Harness {
    private Harness() {}

    /** The first argument is {@code phase}, {@code totals}, {@code used}, or a number of threads that each run the workload. */
    public static void main(String[] args) throws Exception {
        Method main = Class.forName("pagetrace.internal.workloads.Workloads").getMethod("main", String[].class);
        Object[] workload = {Arrays.copyOfRange(args, 1, args.length)};
        if (args[0].equals("phase")) {
            phase(main, workload);
        } else if (args[0].equals("totals")) {
            totals(main, workload);
        } else if (args[0].equals("used")) {
            main.invoke(null, workload);
            System.out.println("= "
                    + (Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory()));
        } else {
            ExecutorService pool = Executors.newCachedThreadPool();
            Callable<Object> run = () -> main.invoke(null, workload);
            for (Future<Object> done : pool.invokeAll(Collections.nCopies(Integer.parseInt(args[0]), run))) {
                done.get();
            }
            pool.shutdown();
        }
    }

    /** The second run is the phase: in the first, the JVM loads the classes and the agent describes their sites. */
    private static void phase(Method main, Object[] workload) throws Exception {
        main.invoke(null, workload);
        System.gc();
        handOver();
        main.invoke(null, workload);
        handOver();
        end();
    }

    private static void end() {}

    private static void handOver() throws IOException {
        System.out.println("= " + collections());
        if (System.in.read() < 0) {
            throw new EOFException();
        }
    }

    /** Bytes allocated by all threads that are still there, collections, bytes live at the end, and bytes off the heap. */
    private static void totals(Method main, Object[] workload) throws Exception {
        main.invoke(null, workload);
        com.sun.management.ThreadMXBean threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        long allocated = LongStream.of(threads.getThreadAllocatedBytes(threads.getAllThreadIds()))
                .sum();
        long collections = collections();
        System.gc();
        System.out.println("= " + allocated + " " + collections + " "
                + ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() + " " + allocatedByUnsafe());
    }

    /** Native memory tracking files that under Other, and leaves the line out when it is empty. */
    private static long allocatedByUnsafe() throws javax.management.JMException {
        Object summary = ManagementFactory.getPlatformMBeanServer()
                .invoke(
                        new javax.management.ObjectName("com.sun.management:type=DiagnosticCommand"),
                        "vmNativeMemory",
                        new Object[] {new String[] {"summary"}},
                        new String[] {String[].class.getName()});
        Matcher other = Pattern.compile("Other \\(reserved=(\\d+)KB").matcher(summary.toString());
        return other.find() ? 1024 * Long.parseLong(other.group(1)) : 0;
    }

    private static long collections() {
        return ManagementFactory.getGarbageCollectorMXBeans().stream()
                .mapToLong(GarbageCollectorMXBean::getCollectionCount)
                .sum();
    }
}
