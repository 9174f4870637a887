package org.roughcal.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.roughcal.jobs.Days.MONDAY;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.roughcal.postgres.TestDatabase;
import org.roughcal.queue.Job;
import org.roughcal.queue.JobQueue;
import org.roughcal.queue.JobSource;
import org.roughcal.queue.JobState;
import org.roughcal.queue.QueueFullException;
import org.roughcal.quote.QuoteSnapshot;

class JobRunnerTest {
    private final Probe probe = new Probe(TestDatabase.environment());
    private final JobRunner runner = new JobRunner(
            probe.database, JobSettings.of(Map.of("ROUGHCAL_ATTEMPTS", "2", "ROUGHCAL_RETRY_SECONDS", "0")), 2);

    @TempDir
    Path folder;

    @AfterEach
    void close() {
        probe.close();
    }

    @Test
    void anUploadShowsItsProgressAndCountsTowardsTheLimit() throws Exception {
        QuoteSnapshot snapshot = Days.read(Days.write(folder, MONDAY));
        List<Job> finished = new CopyOnWriteArrayList<>();
        try (Pipeline pipeline =
                Pipeline.uploadsOnly(probe.database, Map.of("ROUGHCAL_QUEUE_LIMIT", "1"), finished::add)) {
            try (Probe.Gate write = probe.block("run")) {
                pipeline.submit(snapshot, List.of(Days.MODEL), Map.of("Effort", "draft"), 5L);
                write.awaitWriter();
                probe.awaitJob(1, job -> String.valueOf(job.progress()).startsWith(Days.MODEL));

                assertThatThrownBy(pipeline::requireRoom).isInstanceOf(QueueFullException.class);
                assertThatThrownBy(() -> pipeline.submit(snapshot, List.of(), Map.of(), null))
                        .isInstanceOf(QueueFullException.class);
            }
            probe.await("the listener", () -> !finished.isEmpty());
        }

        assertThat(finished).extracting(Job::versions).containsExactly(Map.of(Days.MODEL, 1));
        assertThat(probe.versions(MONDAY).get(0).seed()).isEqualTo(5);
        assertThat(probe.versions(MONDAY).get(0).settings()).containsEntry("effort", "draft");
    }

    @Test
    void aFailingWriteIsRetriedUpToTheLimitAndLeavesNothing() {
        probe.database.sql().execute("alter table run_stage add constraint broken check (false)");
        add(Days.write(folder, MONDAY));

        assertThat(runNext()).extracting(Job::state, Job::attempts).containsExactly(JobState.QUEUED, 1);
        assertThat(runNext()).extracting(Job::state, Job::attempts).containsExactly(JobState.FAILED, 2);
        assertThat(probe.jobs().get(0).error()).contains("broken");
        assertThat(probe.count("snapshot") + probe.count("run")).isZero();
    }

    @Test
    void uselessQuotesAreNotRetried() throws IOException {
        add(Files.writeString(
                folder.resolve("quotes.csv"),
                "date,root,expiry,strike,type,bid,ask\n2025-06-02,SPXW,2025-07-03,5000,P,9,10\n"));

        assertThat(runNext()).extracting(Job::state, Job::attempts).containsExactly(JobState.FAILED, 1);
    }

    @Test
    void aWorkerThatIsAskedToStopHandsItsJobBackUncounted() {
        add(Days.write(folder, MONDAY));
        Thread worker = Thread.currentThread();

        assertThatThrownBy(() -> runner.runNext(null, line -> {
                    if (Thread.currentThread() == worker) {
                        worker.interrupt();
                    }
                }))
                .isInstanceOf(CancellationException.class);

        assertThat(Thread.interrupted()).isTrue();
        assertThat(probe.jobs().get(0)).extracting(Job::state, Job::attempts).containsExactly(JobState.QUEUED, 0);
    }

    private void add(Path file) {
        new Intake(JobSource.UPLOAD, Days.PLAN, 10).add(new JobQueue(probe.database.sql()), Days.read(file));
    }

    private Job runNext() {
        return runner.runNext(null, line -> {}).orElseThrow();
    }
}
