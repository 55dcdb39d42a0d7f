package pagetrace.internal.agent.file;

import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.RandomAccessFile;
import pagetrace.internal.agent.probe.base.WriterProgress;

/** The file of a recording with probes. The program's threads wait for it however slow it is, and drop nothing. */
final class ProgressFile extends RandomAccessFile {
    ProgressFile(File path) throws FileNotFoundException {
        super(path, "rw");
    }

    @Override
    public void write(byte[] bytes, int start, int length) throws IOException {
        WriterProgress.setInFile(true);
        try {
            super.write(bytes, start, length);
        } finally {
            WriterProgress.setInFile(false);
        }
    }
}
