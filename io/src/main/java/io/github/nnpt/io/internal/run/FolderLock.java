package io.github.nnpt.io.internal.run;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import io.github.nnpt.ad.RefusalException;
import io.github.nnpt.ad.internal.Remedy;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Keeps a second run out of a folder. The system drops the lock when its process ends, so it never goes stale. */
final class FolderLock implements AutoCloseable {
    /** The file stays: removing it would let two processes lock two different files of this name. */
    private static final String FILE = ".nnpt-lock";

    /** Closing any channel to a file drops the whole process's lock on it, so a second one is never opened. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path file;
    private final FileChannel channel;

    private FolderLock(Path file, FileChannel channel) {
        this.file = file;
        this.channel = channel;
    }

    static FolderLock acquire(Path folder) throws IOException {
        Path file = folder.toRealPath().resolve(FILE);
        if (!HELD.add(file)) {
            throw inUse();
        }
        FolderLock lock;
        try {
            lock = new FolderLock(file, FileChannel.open(file, CREATE, WRITE));
        } catch (IOException e) {
            HELD.remove(file);
            throw e;
        }
        if (lock.isHeldElsewhere()) {
            lock.close();
            throw inUse();
        }
        return lock;
    }

    private boolean isHeldElsewhere() {
        try {
            return channel.tryLock() == null;
        } catch (IOException noLocks) {
            // Some cluster file systems have no locks. Checksums still keep another run's members out.
            return false;
        }
    }

    private static RefusalException inUse() {
        return Remedy.AWAIT_RUN.refusal("another run is using this folder");
    }

    @Override
    public synchronized void close() {
        if (channel.isOpen()) {
            try {
                channel.close();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            } finally {
                HELD.remove(file);
            }
        }
    }
}
