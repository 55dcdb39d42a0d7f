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
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import javax.management.ListenerNotFoundException;
import javax.management.Notification;
import javax.management.NotificationEmitter;
import javax.management.NotificationListener;
import javax.management.openmbean.CompositeData;
import org.jspecify.annotations.Nullable;
import pagetrace.internal.agent.jvm.TraceClock;
import pagetrace.internal.agent.probe.base.RuntimeSettings;
import pagetrace.internal.trace.catalog.GarbageCollection;
import pagetrace.internal.trace.catalog.Remark;

/**
 * Collections from the notifications of the collectors' management beans, which need no file and no MBean server. Their
 * times are whole milliseconds.
 */
final class JmxCollections implements CollectionSource, NotificationListener {
    private static final long PATIENCE_NANOS = 2_000_000_000;
    private static final long POLL_NANOS = 2_000_000;

    private final TraceClock clock;
    private final Queue<Remark> remarks;
    private final List<GarbageCollectorMXBean> beans = ManagementFactory.getGarbageCollectorMXBeans();
    private final List<String> heapPools = new ArrayList<>();
    private final ReportedCollections reported = new ReportedCollections();
    private final Queue<GarbageCollection> found = new ConcurrentLinkedQueue<>();

    /** For each bean, the number of its last collection that has been notified. */
    private final List<AtomicLong> notified = new ArrayList<>();

    /** How many notifications the JVM has dropped, which it does when the heap has no room for one. */
    private final AtomicLong lost = new AtomicLong();

    private boolean finished;

    private JmxCollections(TraceClock clock, Queue<Remark> remarks) {
        this.clock = clock;
        this.remarks = remarks;
        for (MemoryPoolMXBean pool : ManagementFactory.getMemoryPoolMXBeans()) {
            if (pool.getType() == MemoryType.HEAP) {
                heapPools.add(pool.getName());
            }
        }
    }

    static CollectionSource start(TraceClock clock, Queue<Remark> remarks) {
        RuntimeSettings.listensToCollections = true;
        JmxCollections source = new JmxCollections(clock, remarks);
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
            long end = clock.micros(Instant.ofEpochMilli(notification.getTimeStamp()));
            long micros = Math.min(end, 1_000 * collection.getDuration());
            found.addAll(reported.add(new GarbageCollection(
                    0,
                    info.getGcName(),
                    info.getGcCause(),
                    end - micros,
                    micros,
                    micros,
                    heapUsed(collection.getMemoryUsageBeforeGc()),
                    heapUsed(collection.getMemoryUsageAfterGc()))));
            AtomicLong last = (AtomicLong) lastOfBean;
            lost.addAndGet(Math.max(0, collection.getId() - last.get() - 1));
            last.set(Math.max(last.get(), collection.getId()));
        } catch (RuntimeException | LinkageError | VirtualMachineError e) {
            // The next notification of this bean shows that one is missing.
        }
    }

    @Override
    public @Nullable GarbageCollection peek() {
        return found.peek();
    }

    @Override
    public void remove() {
        found.remove();
    }

    @Override
    public void finish() {
        if (finished) {
            return;
        }
        finished = true;
        long deadline = System.nanoTime() + PATIENCE_NANOS;
        for (int i = 0; i < beans.size(); i++) {
            long count = beans.get(i).getCollectionCount();
            while (notified.get(i).get() < count && System.nanoTime() - deadline < 0) {
                LockSupport.parkNanos(POLL_NANOS);
            }
            lost.addAndGet(Math.max(0, count - notified.get(i).get()));
        }
        for (GarbageCollectorMXBean bean : beans) {
            stopListening(bean);
        }
        synchronized (this) {
            found.addAll(reported.unfinished());
        }
        if (lost.get() > 0) {
            remarks.add(new Remark(
                    Remark.MISSING,
                    "about " + lost.get() + " collections",
                    "the JVM did not report them, as happens while its heap is full"));
        }
    }

    private void stopListening(GarbageCollectorMXBean bean) {
        try {
            ((NotificationEmitter) bean).removeNotificationListener(this);
        } catch (ListenerNotFoundException e) {
            throw new IllegalStateException(e);
        }
    }

    private long heapUsed(Map<String, MemoryUsage> pools) {
        long used = 0;
        for (String name : heapPools) {
            MemoryUsage usage = pools.get(name);
            used += usage == null ? 0 : usage.getUsed();
        }
        return used;
    }
}
