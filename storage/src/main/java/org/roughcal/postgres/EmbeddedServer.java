package org.roughcal.postgres;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.Map;

/**
 * This process's share in a data folder's server, which the first process to come starts and the last to leave stops.
 *
 * <p>Each process holds a shared lock on {@code users.lock}, and starts or stops the server only under an exclusive
 * lock on {@code control.lock}. The system frees both when a process dies, so a kill leaves nothing to repair.
 */
final class EmbeddedServer {
    static final String FOLDER = "postgres";

    /** File locks belong to the process, so all its users of one folder share one instance. */
    private static final Map<Path, EmbeddedServer> JOINED = new HashMap<>();

    private final Path folder;
    private final FileChannel usersLock;
    private int users;

    private EmbeddedServer(Path folder) throws IOException {
        this.folder = folder;
        usersLock = open("users.lock");
        usersLock.lock(0, Long.MAX_VALUE, true);
    }

    /** Counts the caller as a user until it calls {@link #leave}. */
    static EmbeddedServer join(Path home) throws IOException {
        Folders.createPrivate(home);
        Path folder = Folders.createPrivate(home.resolve(FOLDER)).toRealPath();
        synchronized (JOINED) {
            EmbeddedServer server = JOINED.get(folder);
            if (server == null) {
                server = new EmbeddedServer(folder);
                JOINED.put(folder, server);
            }
            server.users++;
            return server;
        }
    }

    /** Starts the server unless it runs, and tells how to reach it. */
    synchronized Login start() throws IOException {
        if (!usersLock.isOpen()) {
            throw new IOException("the database is closed");
        }
        try (FileChannel control = open("control.lock")) {
            control.lock();
            return new Cluster(folder).start();
        }
    }

    /** Stops the server if the caller was its last user in any process. */
    void leave() throws IOException {
        synchronized (JOINED) {
            users--;
            if (users == 0) {
                JOINED.remove(folder);
                stopIfUnused();
            }
        }
    }

    private synchronized void stopIfUnused() throws IOException {
        usersLock.close();
        try (FileChannel control = open("control.lock")) {
            control.lock();
            try (FileChannel others = open("users.lock")) {
                if (others.tryLock() != null) {
                    new Cluster(folder).stop();
                }
            }
        }
    }

    private FileChannel open(String name) throws IOException {
        return FileChannel.open(
                folder.resolve(name), StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
    }
}
