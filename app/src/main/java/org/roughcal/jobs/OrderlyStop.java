package org.roughcal.jobs;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.roughcal.postgres.Database;

/**
 * A command's database. On Ctrl-C or SIGTERM the thread that opened it is interrupted, and the JVM waits until that
 * thread has handed back its job and closed this.
 */
final class OrderlyStop implements AutoCloseable {
    private static final int LIMIT_SECONDS = 60;

    private final CountDownLatch closed = new CountDownLatch(1);
    private final Database database;

    OrderlyStop(Database database) {
        this.database = database;
        Thread owner = Thread.currentThread();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(owner)));
        database.keepOpenAtExit();
    }

    Database database() {
        return database;
    }

    @Override
    public void close() {
        // Stopping an embedded server takes waiting, which an interrupted thread cannot do.
        Thread.interrupted();
        try {
            database.close();
        } finally {
            closed.countDown();
        }
    }

    private void stop(Thread owner) {
        if (closed.getCount() > 0) {
            owner.interrupt();
        }
        try {
            closed.await(LIMIT_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
