package org.roughcal.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.roughcal.jobs.Days.MONDAY;
import static org.roughcal.jobs.Days.TUESDAY;
import static org.roughcal.jobs.Days.WEDNESDAY;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jooq.exception.DataAccessException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.roughcal.cli.Cli;
import org.roughcal.history.RunVersion;
import org.roughcal.postgres.ScratchFolder;
import org.roughcal.postgres.TestServer;
import org.roughcal.queue.Job;
import org.roughcal.queue.JobState;

/** Real processes on a real PostgreSQL and the embedded broker. */
@Timeout(900)
class CrashIT {
    private final List<Process> processes = new ArrayList<>();
    private final Map<String, String> environment = new HashMap<>();
    private TestServer postgres;
    private Probe probe;
    private ScratchFolder scratch;
    private Path folder;

    @BeforeEach
    void startPostgres() throws IOException {
        scratch = new ScratchFolder();
        folder = scratch.path();
        postgres = new TestServer(folder.resolve("postgres"));
        probe = new Probe(postgres.environment());
        environment.putAll(postgres.environment());
        environment.put("ROUGHCAL_HOME", folder.resolve("home").toString());
        environment.put("ROUGHCAL_KAFKA_SESSION_TIMEOUT_MS", "3000");
        environment.put("ROUGHCAL_RETRY_SECONDS", "0");
    }

    @AfterEach
    void stopAll() throws Exception {
        for (Process process : processes) {
            kill(process);
            System.out.println("Process " + process.pid() + " said:\n" + log(process));
        }
        probe.close();
        postgres.close();
        scratch.close();
    }

    @Test
    void aDaySurvivesKillsDuringIngestCalibrationAndTheWrite() throws Exception {
        publishAlone(MONDAY);

        try (Probe.Gate staging = probe.block("feed_chunk")) {
            Process ingesting = thoroughWorker();
            staging.awaitWriter();
            kill(ingesting);
            staging.dropWriters();
        }
        assertThat(probe.count("feed_chunk")).isZero();

        try (Probe.Gate write = probe.block("run_stage")) {
            Process calibrating = thoroughWorker();
            probe.awaitJob(1, job -> String.valueOf(job.progress()).startsWith(Days.MODEL));
            kill(calibrating);
            write.dropWriters();

            Process writing = thoroughWorker();
            write.awaitWriter();
            kill(writing);
        }
        assertThat(probe.count("run") + probe.count("snapshot")).isZero();

        Process last = thoroughWorker();
        assertThat(probe.awaitDone(1).attempts()).isEqualTo(3);
        last.destroy();
        assertThat(last.waitFor()).as("the exit status after SIGTERM").isEqualTo(143);
        assertStoredOnce(MONDAY);
        assertThat(Cli.runWith(probe.environment, "replay", MONDAY, Days.MODEL).exit())
                .isZero();
    }

    @Test
    void twoWorkersRideOutRestartsOfPostgresAndTheBrokerAndEachOthersDeath() throws Exception {
        Process brokerOwner = worker();
        probe.await("the broker", () -> Files.exists(folder.resolve("home/kafka/client.properties")));
        Process other = worker();
        probe.await("the second worker", () -> log(other).contains("Working on"));

        publishBeside(MONDAY);
        assertThat(probe.awaitDone(1).attempts()).as("one of the two took it").isEqualTo(1);

        publishBeside(TUESDAY);
        probe.awaitJob(2, job -> job.state() != JobState.QUEUED);
        postgres.stop();
        publishBeside(WEDNESDAY);
        postgres.start();
        probe.await("PostgreSQL", this::postgresAnswers);
        probe.awaitDone(2);
        probe.awaitDone(3);

        LocalDate thursday = WEDNESDAY.plusDays(1);
        try (Probe.Gate staging = probe.block("feed_chunk")) {
            publishBeside(thursday);
            staging.awaitWriter();
            kill(brokerOwner);
            staging.dropWriters();
        }
        probe.awaitDone(4);
        assertThat(log(other)).contains("Starting the embedded Kafka broker");

        LocalDate friday = thursday.plusDays(1);
        Process heir;
        try (Probe.Gate write = probe.block("run_stage")) {
            publishBeside(friday);
            probe.awaitJob(5, job -> job.state() == JobState.RUNNING);
            heir = worker();
            write.awaitWriter();
            kill(other);
        }
        assertThat(probe.awaitDone(5).worker()).startsWith(heir.pid() + "@");

        assertStoredOnce(MONDAY, TUESDAY, WEDNESDAY, thursday, friday);
    }

    @Test
    void aStoppedOrKilledBackfillResumes() throws Exception {
        List.of(MONDAY, TUESDAY, WEDNESDAY).forEach(this::file);
        try (Probe.Gate write = probe.block("run_stage")) {
            Process stopped = start(Days.cheaply("backfill", folder.resolve("quotes")));
            probe.awaitJob(1, job -> job.state() == JobState.RUNNING);
            stopped.destroy();
            probe.await("the job to be handed back", () -> {
                write.dropWriters();
                return probe.jobs().get(0).state() == JobState.QUEUED;
            });
            assertThat(stopped.waitFor()).isEqualTo(143);
        }
        Process killed = start(Days.cheaply("backfill", folder.resolve("quotes")));
        probe.awaitJob(2, job -> job.state() != JobState.QUEUED);
        kill(killed);

        Cli.Result resumed =
                Cli.runWith(probe.environment, Days.cheaply("backfill", folder.resolve("quotes"), "--json"));

        assertThat(resumed.json().get("days"))
                .extracting(day -> day.get("status").asText())
                .startsWith("skipped")
                .endsWith("calibrated");
        assertStoredOnce(MONDAY, TUESDAY, WEDNESDAY);
    }

    private void assertStoredOnce(LocalDate... days) {
        assertThat(probe.jobs()).extracting(Job::date).containsExactly(days);
        assertThat(probe.jobs()).extracting(Job::state).containsOnly(JobState.DONE);
        for (LocalDate day : days) {
            assertThat(probe.versions(day))
                    .extracting(RunVersion::snapshotHash)
                    .containsExactly(Days.read(file(day)).contentHash());
        }
        assertThat(List.of("snapshot", "market", "run", "run_detail", "(select distinct run_id from run_stage) runs"))
                .allSatisfy(table -> assertThat(probe.count(table)).isEqualTo(days.length));
    }

    private boolean postgresAnswers() {
        try {
            return probe.count("job") > 0;
        } catch (DataAccessException stillDown) {
            return false;
        }
    }

    /** With nothing else running, publish starts the broker and stops it again. */
    private void publishAlone(LocalDate day) throws Exception {
        Process publish = start("publish", file(day));
        assertThat(publish.waitFor()).as(log(publish)).isZero();
    }

    /** It joins a worker's broker from this JVM, which spares a process. */
    private void publishBeside(LocalDate day) {
        Cli.runWith(environment, "publish", file(day), "--json").json();
    }

    private Path file(LocalDate day) {
        return Days.write(folder.resolve("quotes"), day);
    }

    private Process worker() throws IOException {
        return start(Days.cheaply("worker"));
    }

    /** At full effort a calibration lasts long enough to be caught midway. */
    private Process thoroughWorker() throws IOException {
        return start("worker", "--model", Days.MODEL);
    }

    private Process start(Object... arguments) throws IOException {
        Process process = Cli.process(environment, arguments)
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve(processes.size() + ".log").toFile())
                .start();
        processes.add(process);
        return process;
    }

    private String log(Process process) {
        try {
            return Files.readString(folder.resolve(processes.indexOf(process) + ".log"));
        } catch (IOException e) {
            throw new AssertionError(e);
        }
    }

    /** SIGKILL. */
    private static void kill(Process process) throws InterruptedException {
        process.destroyForcibly().waitFor();
    }
}
