package pagetrace.internal.spark;

import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/** How much of a job a cluster can run at once. */
record ClusterSize(int tasksAtOnce, int coresPerTask) {
    private static final long POLL_MILLIS = 100;

    /** Executors register one after the other. Once none has come for so long, the rest are not waited for. */
    private static final long QUIET_MILLIS = 2_000;

    /** A new context knows of no executor yet, so this waits for them, and also counts those that it is going to ask for. */
    static ClusterSize of(JavaSparkContext spark) {
        SparkConf conf = spark.getConf();
        double cpusPerTask = conf.getDouble("spark.task.cpus", 1);
        long cores =
                spark.isLocal() ? spark.defaultParallelism() : Math.max(registeredCores(spark), configuredCores(conf));
        return new ClusterSize((int) Math.max(1, Math.min(1 << 20, (double) cores / cpusPerTask)), (int)
                Math.max(1, cpusPerTask));
    }

    private static int registeredCores(JavaSparkContext spark) {
        // A task of nothing returns once there is an executor to run it.
        spark.parallelize(List.of(0), 1).count();
        int executors = 0;
        for (long quiet = 0; quiet < QUIET_MILLIS; quiet += POLL_MILLIS) {
            int now = spark.statusTracker().getExecutorInfos().length;
            quiet = now > executors ? 0 : quiet;
            executors = Math.max(executors, now);
            LockSupport.parkNanos(POLL_MILLIS * 1_000_000);
        }
        return spark.defaultParallelism();
    }

    private static long configuredCores(SparkConf conf) {
        long executors = conf.getBoolean("spark.dynamicAllocation.enabled", false)
                ? conf.getInt("spark.dynamicAllocation.maxExecutors", Integer.MAX_VALUE)
                : conf.getInt("spark.executor.instances", 0);
        return Math.max(conf.getInt("spark.cores.max", 0), executors * conf.getInt("spark.executor.cores", 1));
    }
}
