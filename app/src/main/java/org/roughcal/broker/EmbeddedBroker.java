package org.roughcal.broker;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.lang.System.Logger;
import java.lang.System.Logger.Level;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.roughcal.feed.FeedException;

/**
 * The one broker of a data folder, shared by all processes that use the folder. Whoever holds the folder's lock runs
 * it; the others connect, and one of them takes over when that process ends or dies. File locks belong to the process,
 * so a process opens a folder once.
 */
final class EmbeddedBroker implements AutoCloseable {
    private static final Logger LOG = System.getLogger(EmbeddedBroker.class.getName());
    private static final Duration START_LIMIT = Duration.ofMinutes(3);
    private static final long CHECK_MILLIS = 250;

    /** Two bytes of the lock file: one says that a process owns the broker, the other that it takes requests. */
    private static final long OWNED = 0;

    private static final long READY = 1;

    private final Path folder;
    private final Path addressFile;
    private final ScheduledExecutorService standby = Executors.newSingleThreadScheduledExecutor(task -> {
        Thread thread = new Thread(task, "roughcal-broker-standby");
        thread.setDaemon(true);
        return thread;
    });
    private @Nullable RandomAccessFile locks;
    private @Nullable BrokerNode node;
    private @Nullable Future<?> standingBy;
    private boolean closed;

    EmbeddedBroker(Path folder) {
        this.folder = folder.toAbsolutePath();
        this.addressFile = this.folder.resolve("client.properties");
    }

    /** Starts the broker unless it runs here or elsewhere, and returns the properties that reach it. */
    synchronized Map<String, String> connect() {
        long deadline = System.nanoTime() + START_LIMIT.toNanos();
        try {
            while (!ownOrFindReady()) {
                if (System.nanoTime() > deadline) {
                    throw new FeedException("Another process holds " + folder + " but its broker does not come up");
                }
                wait(CHECK_MILLIS);
            }
            if (node == null && standingBy == null) {
                standingBy = standby.scheduleWithFixedDelay(
                        this::takeOver, CHECK_MILLIS, CHECK_MILLIS, TimeUnit.MILLISECONDS);
            }
            return BrokerAddress.read(addressFile)
                    .orElseThrow(() -> new IOException(addressFile + " is missing or damaged"))
                    .clientProperties();
        } catch (IOException e) {
            throw new FeedException("Cannot use the embedded broker in " + folder + ": " + e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new FeedException("Interrupted while waiting for the embedded broker");
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        standby.shutdown();
        if (node != null) {
            node.close();
            node = null;
        }
        unlock();
    }

    private synchronized void takeOver() {
        try {
            if (!closed) {
                ownOrFindReady();
            }
        } catch (IOException | FeedException e) {
            LOG.log(Level.WARNING, "Cannot take over the embedded broker: " + e.getMessage());
        }
    }

    private boolean ownOrFindReady() throws IOException {
        if (closed) {
            throw new FeedException("The embedded broker is shut down");
        }
        if (node != null) {
            return true;
        }
        if (locks == null) {
            Files.createDirectories(folder);
            locks = new RandomAccessFile(folder.resolve("lock").toFile(), "rw");
        }
        if (locks.getChannel().tryLock(OWNED, 1, false) != null) {
            start(locks);
            return true;
        }
        try (FileLock probe = locks.getChannel().tryLock(READY, 1, true)) {
            return probe == null;
        }
    }

    private void start(RandomAccessFile held) {
        LOG.log(Level.INFO, "Starting the embedded Kafka broker in " + folder);
        try {
            node = BrokerNode.start(
                    folder.resolve("data"), BrokerAddress.reserve(addressFile).brokerConfig());
            while (held.getChannel().tryLock(READY, 1, false) == null) {
                Thread.onSpinWait();
            }
        } catch (Exception e) { // Kafka's Scala code throws checked exceptions that it does not declare.
            unlock();
            throw new FeedException("Cannot start the embedded broker in " + folder + ": " + e.getMessage());
        }
    }

    private void unlock() {
        try {
            if (locks != null) {
                locks.close();
            }
        } catch (IOException e) {
            LOG.log(Level.WARNING, "Cannot release " + folder + ": " + e.getMessage());
        }
        locks = null;
    }
}
