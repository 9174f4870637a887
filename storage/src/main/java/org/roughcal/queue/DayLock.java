package org.roughcal.queue;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.LocalDate;
import java.util.Optional;
import org.jooq.ConnectionProvider;
import org.jooq.DSLContext;
import org.jooq.SQLDialect;
import org.jooq.exception.DataAccessException;
import org.jooq.impl.DSL;

/**
 * The right to work on one day, held by a database session. PostgreSQL frees it the moment the holder's process dies,
 * or after a minute of silence if its machine does.
 */
final class DayLock implements AutoCloseable {
    private static final int DAY_LOCKS = 7002;

    private final ConnectionProvider pool;
    private final Connection connection;
    private final DSLContext session;

    private DayLock(ConnectionProvider pool) {
        this.pool = pool;
        this.connection = pool.acquire();
        this.session = DSL.using(connection, SQLDialect.POSTGRES);
    }

    static Optional<DayLock> tryAcquire(DSLContext sql, LocalDate date) {
        DayLock lock = new DayLock(sql.configuration().connectionProvider());
        boolean held = false;
        try {
            lock.session.execute("set idle_session_timeout = '60s'");
            held = Boolean.TRUE.equals(
                    lock.session.fetchValue("select pg_try_advisory_lock(?, ?)", DAY_LOCKS, (int) date.toEpochDay()));
        } finally {
            if (!held) {
                lock.close();
            }
        }
        return held ? Optional.of(lock) : Optional.empty();
    }

    /** Keeps the session from falling silent, and says whether it still lives. */
    boolean renew() {
        try {
            return connection.isValid(10);
        } catch (SQLException e) {
            return false;
        }
    }

    @Override
    public void close() {
        try {
            session.execute("reset idle_session_timeout");
            session.fetch("select pg_advisory_unlock_all()");
        } catch (DataAccessException sessionGone) {
            // Its locks went with it, and the pool discards the connection.
        } finally {
            pool.release(connection);
        }
    }
}
