package org.roughcal.jobs;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.roughcal.history.RunStore;
import org.roughcal.history.RunVersion;
import org.roughcal.postgres.Database;
import org.roughcal.queue.Job;
import org.roughcal.queue.JobQueue;
import org.roughcal.queue.JobState;

/** A test's view of a database in which work goes on. */
final class Probe implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(5);

    final Map<String, String> environment;
    final Database database;

    Probe(Map<String, String> environment) {
        this.environment = environment;
        this.database = Database.open(environment);
    }

    /** All jobs, oldest first. */
    List<Job> jobs() {
        return new JobQueue(database.sql())
                .jobs(null, null, null, 1000).stream()
                        .sorted(Comparator.comparing(Job::id))
                        .toList();
    }

    List<RunVersion> versions(LocalDate date) {
        return new RunStore(database).versions(date, Days.MODEL);
    }

    int count(String from) {
        return database.sql().fetchSingle("select count(*) from " + from).get(0, Integer.class);
    }

    /** Waits until the job in that place, counted from 1, is as wanted. */
    Job awaitJob(int place, Predicate<Job> wanted) {
        await("job " + place, () -> {
            List<Job> jobs = jobs();
            if (jobs.size() < place) {
                return false;
            }
            Job job = jobs.get(place - 1);
            if (job.state().isFinal() && !wanted.test(job)) {
                throw new AssertionError("ended otherwise: " + job);
            }
            return wanted.test(job);
        });
        return jobs().get(place - 1);
    }

    Job awaitDone(int place) {
        return awaitJob(place, job -> job.state() == JobState.DONE);
    }

    void await(String what, BooleanSupplier condition) {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() > deadline) {
                throw new AssertionError("gave up waiting for " + what + "; the jobs are " + jobs());
            }
            Loop.pause(Duration.ofMillis(100));
        }
    }

    /** Stops all writes to a table until it is closed, which holds a worker at a known point. */
    Gate block(String table) throws SQLException {
        return new Gate(table);
    }

    @Override
    public void close() {
        database.close();
    }

    final class Gate implements AutoCloseable {
        private final Connection connection = database.dataSource().getConnection();
        private final String waiters;

        private Gate(String table) throws SQLException {
            waiters = "pg_locks where not granted and relation = '" + table + "'::regclass"
                    + " and database = (select oid from pg_database where datname = current_database())";
            connection.setAutoCommit(false);
            try (Statement lock = connection.createStatement()) {
                lock.execute("lock table " + table + " in share mode");
            }
        }

        void awaitWriter() {
            await("a writer at the gate", () -> count(waiters) > 0);
        }

        /** Ends the sessions that killed writers left waiting, whose statements would otherwise still run. */
        void dropWriters() {
            database.sql().fetch("select pg_terminate_backend(pid, 60000) from " + waiters);
        }

        @Override
        public void close() throws SQLException {
            connection.close();
        }
    }
}
