package pagetrace.internal.spark;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import org.apache.hadoop.conf.Configuration;
import pagetrace.internal.analyzer.batch.BatchResult;
import pagetrace.internal.analyzer.batch.BatchTask;

/**
 * A task on its way to an executor. Tasks and results travel as bytes from Java's serialization, since Kryo, which many
 * clusters are set to use, cannot copy records.
 *
 * @param location the trace's name as the driver resolved it
 */
record ClusterTask(BatchTask task, String location) implements Serializable {
    byte[] pack() {
        return pack(this);
    }

    /** On an executor: takes a packed task, and returns its packed result. */
    static byte[] run(byte[] packed, Configuration hadoop) throws InterruptedException {
        ClusterTask shipped = unpack(packed, ClusterTask.class);
        return pack(shipped.task.run(name -> new HadoopFiles(hadoop).open(shipped.location)));
    }

    static BatchResult result(byte[] packed) {
        return unpack(packed, BatchResult.class);
    }

    private static byte[] pack(Serializable value) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(value);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private static <T> T unpack(byte[] bytes, Class<T> type) {
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
            return type.cast(in.readObject());
        } catch (IOException | ClassNotFoundException e) {
            throw new IllegalStateException("the driver and the executor have different jars", e);
        }
    }
}
