package pagetrace.internal.spark;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import pagetrace.internal.analyzer.message.Failure;

/** Traces and results on any file system that Hadoop knows. */
record HadoopFiles(Configuration hadoop) {
    /** A name with no wildcard stays as it was given, and so does one that matches nothing: its task reports that. */
    Stream<String> expand(String pattern) {
        try {
            Path path = new Path(pattern);
            FileStatus[] found =
                    pattern.matches(".*[*?\\[{].*") ? path.getFileSystem(hadoop).globStatus(path) : null;
            return found == null || found.length == 0
                    ? Stream.of(pattern)
                    : Stream.of(found).map(file -> file.getPath().toString()).sorted();
        } catch (IOException | IllegalArgumentException e) {
            return Stream.of(pattern);
        }
    }

    /** The name with its file system and folder, so that it means the same file on every machine. */
    String qualified(String name) {
        try {
            Path path = new Path(name);
            return path.getFileSystem(hadoop).makeQualified(path).toString();
        } catch (IOException | IllegalArgumentException e) {
            return name;
        }
    }

    InputStream open(String name) throws IOException {
        try {
            Path path = new Path(name);
            return path.getFileSystem(hadoop).open(path);
        } catch (IllegalArgumentException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    void requireAbsent(String output) {
        try {
            Path path = new Path(output);
            if (path.getFileSystem(hadoop).exists(path)) {
                throw Failure.of(output + " exists; choose another name for the output");
            }
        } catch (IOException | IllegalArgumentException e) {
            throw Failure.of("cannot write " + output + ": " + e.getMessage());
        }
    }

    /** Under another name first, so that the output appears whole or not at all. */
    void write(String output, byte[] bytes) throws IOException {
        Path path = new Path(output);
        FileSystem files = path.getFileSystem(hadoop);
        Path partial = path.suffix("." + UUID.randomUUID() + ".part");
        try (OutputStream out = files.create(partial, false)) {
            out.write(bytes);
        }
        if (!files.rename(partial, path)) {
            throw new IOException("cannot rename " + partial + ", which holds the results, to " + path);
        }
    }
}
