package org.roughcal.queue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.roughcal.postgres.Database;
import org.roughcal.postgres.TestDatabase;

class JobQueueTest {
    private static final LocalDate MONDAY = LocalDate.parse("2024-03-11");

    private final Database database = TestDatabase.open();
    private final JobQueue queue = new JobQueue(database.sql());

    @AfterEach
    void close() {
        database.close();
    }

    @Test
    void theLimitHoldsAgainstConcurrentSubmissions() throws Exception {
        int accepted = race(() -> {
            try {
                return queue.add(JobSource.UPLOAD, request(MONDAY), new byte[1], 3) != null;
            } catch (QueueFullException e) {
                return false;
            }
        });

        assertThat(accepted).isEqualTo(3);
        assertThat(queue.counts()).containsEntry(JobState.QUEUED, 3).containsEntry(JobState.DONE, 0);
    }

    @Test
    void oneOfManyRacingWorkersGetsTheJob() throws Exception {
        Job job = add(MONDAY);

        assertThat(race(() -> claim().isPresent())).isEqualTo(1);
        assertThat(queue.job(job.id()).orElseThrow().attempts()).isEqualTo(1);
    }

    @Test
    void daysRunOldestFirstAndOneDaysJobsInTurn() {
        Job tuesday = add(MONDAY.plusDays(1));
        Job monday = add(MONDAY);
        Job correction = add(MONDAY);

        try (Attempt first = claim().orElseThrow();
                Attempt second = claim().orElseThrow()) {
            assertThat(first.job().id()).isEqualTo(monday.id());
            assertThat(first.request()).isEqualTo(request(MONDAY));
            assertThat(second.job().id()).isEqualTo(tuesday.id());
            assertThat(claim()).isEmpty();
            first.finish(database.sql(), List.of(4));
            second.retry("the disk is full", Duration.ofHours(1));
        }

        assertThat(queue.job(monday.id()).orElseThrow().versions()).isEqualTo(Map.of("rough-heston", 4));
        assertThat(claim().orElseThrow().job().id()).isEqualTo(correction.id());
        assertThat(claim()).as("Tuesday waits out its delay").isEmpty();
        assertThat(queue.jobs(null, MONDAY, correction.id(), 10))
                .extracting(Job::id)
                .containsExactly(monday.id());
    }

    @Test
    void aWorkerThatLostItsDayCanWriteNothing() {
        Job job = add(MONDAY);
        try (Attempt lost = claim().orElseThrow()) {
            endLockHolders();
            try (Attempt heir = claim().orElseThrow()) {
                heir.beat("refining");

                lost.beat("stale");
                lost.fail("stale");
                lost.giveBack();
                assertThatThrownBy(() -> lost.finish(database.sql(), List.of(1)))
                        .isInstanceOf(CancellationException.class);
            }
        }

        assertThat(queue.job(job.id()).orElseThrow())
                .extracting(Job::state, Job::attempts, Job::progress)
                .containsExactly(JobState.RUNNING, 2, "refining");
    }

    @Test
    void aWorkerTakesItsDayBackAfterLosingItsSession() {
        add(MONDAY);
        try (Attempt attempt = claim().orElseThrow()) {
            endLockHolders();

            attempt.beat("refining");

            assertThat(claim()).isEmpty();
        }
    }

    @Test
    void aJobThatKillsItsWorkersFailsAtTheLimit() {
        Job job = add(MONDAY);
        for (int attempt = 0; attempt < 3; attempt++) {
            claim().orElseThrow().close();
        }

        assertThat(claim()).isEmpty();
        assertThat(queue.job(job.id()).orElseThrow().error()).contains("died on the last of 3");
        assertThat(queue.hasRoom(1)).isTrue();
    }

    private void endLockHolders() {
        database.sql().fetch("""
                select pg_terminate_backend(pid, 60000) from pg_locks
                where locktype = 'advisory' and database = (select oid from pg_database where datname = current_database())
                """);
    }

    private static int race(Callable<Boolean> entrant) throws Exception {
        ExecutorService threads = Executors.newFixedThreadPool(6);
        int winners = 0;
        for (Future<Boolean> result : threads.invokeAll(Collections.nCopies(6, entrant))) {
            winners += result.get() ? 1 : 0;
        }
        threads.shutdown();
        return winners;
    }

    private Optional<Attempt> claim() {
        return Attempt.claim(database.sql(), "worker", 3, null);
    }

    private Job add(LocalDate date) {
        return queue.add(JobSource.UPLOAD, request(date), new byte[1], 10);
    }

    private static JobRequest request(LocalDate date) {
        return new JobRequest(
                date, "hash", List.of("rough-heston"), Map.of("effort", "draft", "a", "{\"b\"}"), 7, "AUTO");
    }
}
