package pagetrace.internal.agent.gc;

import com.sun.management.GarbageCollectionNotificationInfo;
import com.sun.management.GcInfo;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.lang.management.MemoryUsage;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import javax.management.ListenerNotFoundException;
import javax.management.Notification;
import javax.management.NotificationEmitter;
import javax.management.NotificationListener;
import javax.management.openmbean.CompositeData;
import pagetrace.internal.agent.jvm.TraceClock;
import pagetrace.internal.trace.catalog.GarbageCollection;
import pagetrace.internal.trace.catalog.Remark;

/**
 * Collections from the notifications of the collectors' management beans, which need no file and no MBean server. Their
 * times are whole milliseconds. ZGC and Shenandoah have one bean for their cycles and one for the pauses in them. G1 reports
 * the pauses of its concurrent cycle from JDK 20 on.
 */
final class JmxCollections implements CollectionSource, NotificationListener {
    private static final long PATIENCE_NANOS = 2_000_000_000;
    private static final long POLL_NANOS = 2_000_000;
    private static final String PAUSES = " Pauses";
    private static final String CYCLES = " Cycles";
    private static final MemoryUsage UNUSED = new MemoryUsage(0, 0, 0, 0);

    /** From the beans' names to JFR's, which traces use. */
    private static final Map<String, String> NAMES = Map.ofEntries(
            Map.entry("Copy", "DefNew"),
            Map.entry("MarkSweepCompact", "SerialOld"),
            Map.entry("PS Scavenge", "ParallelScavenge"),
            Map.entry("PS MarkSweep", "ParallelOld"),
            Map.entry("G1 Young Generation", "G1New"),
            Map.entry("G1 Old Generation", "G1Full"),
            Map.entry("G1 Concurrent GC", CollectionLog.G1_CYCLE),
            Map.entry("Shenandoah Cycles", "Shenandoah"),
            Map.entry("ZGC Cycles", "Z"),
            Map.entry("ZGC Minor Cycles", "ZGC Minor"),
            Map.entry("ZGC Major Cycles", "ZGC Major"));

    private final TraceClock clock;
    private final List<GarbageCollection> reports;
    private final Queue<Remark> remarks;
    private final List<GarbageCollectorMXBean> beans = ManagementFactory.getGarbageCollectorMXBeans();
    private final List<String> heapPools = new ArrayList<>();

    /** For each bean, the number of its last collection that has been notified. */
    private final List<AtomicLong> notified = new ArrayList<>();

    /** How many notifications the JVM has dropped, which it does when the heap has no room for one. */
    private final AtomicLong lost = new AtomicLong();

    /** By the name of the bean for cycles: the time of the pauses since its last one. */
    private final Map<String, Long> pauseMicros = new HashMap<>();

    private JmxCollections(TraceClock clock, List<GarbageCollection> reports, Queue<Remark> remarks) {
        this.clock = clock;
        this.reports = reports;
        this.remarks = remarks;
        for (MemoryPoolMXBean pool : ManagementFactory.getMemoryPoolMXBeans()) {
            if (pool.getType() == MemoryType.HEAP) {
                heapPools.add(pool.getName());
            }
        }
    }

    static CollectionSource start(TraceClock clock, List<GarbageCollection> reports, Queue<Remark> remarks) {
        JmxCollections source = new JmxCollections(clock, reports, remarks);
        for (GarbageCollectorMXBean bean : source.beans) {
            AtomicLong last = new AtomicLong();
            source.notified.add(last);
            synchronized (source) {
                ((NotificationEmitter) bean).addNotificationListener(source, null, last);
                last.set(bean.getCollectionCount());
            }
        }
        return source;
    }

    /** Runs on the JVM's notification thread. An exception would keep the notification from the program's listeners. */
    @Override
    public synchronized void handleNotification(Notification notification, Object lastOfBean) {
        try {
            GarbageCollectionNotificationInfo info =
                    GarbageCollectionNotificationInfo.from((CompositeData) notification.getUserData());
            GcInfo collection = info.getGcInfo();
            add(info, clock.micros(Instant.ofEpochMilli(notification.getTimeStamp())));
            AtomicLong last = (AtomicLong) lastOfBean;
            lost.addAndGet(Math.max(0, collection.getId() - last.get() - 1));
            last.set(Math.max(last.get(), collection.getId()));
        } catch (RuntimeException | LinkageError | VirtualMachineError e) {
            // The next notification of this bean shows that one is missing.
        }
    }

    private void add(GarbageCollectionNotificationInfo info, long endMicros) {
        String bean = info.getGcName();
        GcInfo collection = info.getGcInfo();
        long micros = Math.min(endMicros, 1_000 * collection.getDuration());
        if (bean.endsWith(PAUSES)) {
            String cycles = bean.replace(PAUSES, CYCLES);
            pauseMicros.put(cycles, pauseMicros.getOrDefault(cycles, 0L) + micros);
            return;
        }
        String name = NAMES.getOrDefault(bean, bean);
        reports.add(new GarbageCollection(
                0,
                GarbageCollection.Kind.ofCollector(name),
                name,
                info.getGcCause(),
                endMicros - micros,
                micros,
                bean.endsWith(CYCLES) ? Math.min(micros, pauseMicros.getOrDefault(bean, 0L)) : micros,
                heapUsed(collection.getMemoryUsageBeforeGc()),
                heapUsed(collection.getMemoryUsageAfterGc()),
                sizes(collection.getMemoryUsageAfterGc())));
        pauseMicros.remove(bean);
    }

    private GarbageCollection.HeapSizes sizes(Map<String, MemoryUsage> pools) {
        long committed = 0;
        long youngCommitted = 0;
        long youngUsed = 0;
        long oldCommitted = 0;
        long oldUsed = 0;
        for (String name : heapPools) {
            MemoryUsage usage = pools.getOrDefault(name, UNUSED);
            // Serial and Parallel report only the one of their two survivor spaces that is in use.
            long bytes = usage.getCommitted() * (name.contains("Survivor") && !name.startsWith("G1") ? 2 : 1);
            committed += bytes;
            if (name.contains("Eden") || name.contains("Survivor") || name.contains("Young")) {
                youngCommitted += bytes;
                youngUsed += usage.getUsed();
            } else if (name.contains("Old") || name.contains("Tenured")) {
                oldCommitted += bytes;
                oldUsed += usage.getUsed();
            }
        }
        return new GarbageCollection.HeapSizes(committed, youngCommitted, youngUsed, oldCommitted, oldUsed);
    }

    @Override
    public void finish() {
        long deadline = System.nanoTime() + PATIENCE_NANOS;
        for (int i = 0; i < beans.size(); i++) {
            long count = beans.get(i).getCollectionCount();
            while (notified.get(i).get() < count && System.nanoTime() - deadline < 0) {
                LockSupport.parkNanos(POLL_NANOS);
            }
            lost.addAndGet(Math.max(0, count - notified.get(i).get()));
        }
        for (GarbageCollectorMXBean bean : beans) {
            try {
                ((NotificationEmitter) bean).removeNotificationListener(this);
            } catch (ListenerNotFoundException e) {
                throw new IllegalStateException(e);
            }
        }
        if (lost.get() > 0) {
            remarks.add(new Remark(
                    Remark.MISSING,
                    "about " + lost.get() + " collections",
                    "the JVM did not report them, as happens while its heap is full"));
        }
    }

    private long heapUsed(Map<String, MemoryUsage> pools) {
        long used = 0;
        for (String name : heapPools) {
            used += pools.getOrDefault(name, UNUSED).getUsed();
        }
        return used;
    }
}
