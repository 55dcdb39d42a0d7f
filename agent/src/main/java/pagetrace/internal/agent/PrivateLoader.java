package pagetrace.internal.agent;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** Loads the agent's classes from its jar, at about half the cost of a {@code URLClassLoader} in a JVM that is starting. */
final class PrivateLoader extends ClassLoader {
    static {
        registerAsParallelCapable();
    }

    private final ZipFile jar;

    /** A read buffer that is reused, because the agent's garbage brings the program's first collection forward. */
    private byte[] spare = {};

    PrivateLoader(File jar) throws IOException {
        super("pagetrace", getPlatformClassLoader());
        this.jar = new ZipFile(jar);
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        if (!name.startsWith("pagetrace.")) {
            return getParent().loadClass(name);
        }
        synchronized (getClassLoadingLock(name)) {
            Class<?> loaded = findLoadedClass(name);
            return loaded == null ? findClass(name) : loaded;
        }
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        ZipEntry entry = jar.getEntry(name.replace('.', '/').concat(".class"));
        if (entry == null) {
            throw new ClassNotFoundException(name);
        }
        defineVersionedPackage(name.substring(0, name.lastIndexOf('.')));
        int size = (int) entry.getSize();
        byte[] bytes = takeBuffer(size);
        try (InputStream in = jar.getInputStream(entry)) {
            Class<?> type = defineClass(
                    name, bytes, 0, in.readNBytes(bytes, 0, size), PrivateLoader.class.getProtectionDomain());
            keepBuffer(bytes);
            return type;
        } catch (IOException e) {
            throw new ClassNotFoundException(name, e);
        }
    }

    @Override
    public @Nullable InputStream getResourceAsStream(String name) {
        ZipEntry entry = jar.getEntry(name);
        try {
            return entry == null ? super.getResourceAsStream(name) : jar.getInputStream(entry);
        } catch (IOException e) {
            return null;
        }
    }

    private synchronized byte[] takeBuffer(int size) {
        byte[] buffer = spare;
        if (buffer.length < size) {
            return new byte[size];
        }
        spare = new byte[0];
        return buffer;
    }

    private synchronized void keepBuffer(byte[] buffer) {
        if (buffer.length > spare.length) {
            spare = buffer;
        }
    }

    private synchronized void defineVersionedPackage(String name) {
        if (getDefinedPackage(name) == null) {
            String version = PrivateLoader.class.getPackage().getImplementationVersion();
            definePackage(name, null, null, null, null, version, null, null);
        }
    }
}
