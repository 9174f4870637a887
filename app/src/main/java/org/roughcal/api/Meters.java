package org.roughcal.api;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Metrics;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import io.vertx.ext.web.Router;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.roughcal.history.HistoryQuery;
import org.roughcal.history.RunStore;
import org.roughcal.history.RunSummary;
import org.roughcal.postgres.DatabaseException;
import org.roughcal.queue.Job;
import org.roughcal.queue.JobState;

/** The product's gauges. They are read from the database at each scrape, so they count other processes' work too. */
@Singleton
final class Meters {
    private static final int RECENT_DAYS = 14;

    private final Map<String, MultiGauge> gauges = new HashMap<>();
    private final MeterRegistry registry;
    private final RunStore store;
    private final Backend backend;

    Meters(MeterRegistry registry, RunStore store, Backend backend) {
        this.registry = registry;
        this.store = store;
        this.backend = backend;
    }

    /** Adds a job that this process has ended to the job timer. */
    static void time(Job job) {
        duration(job)
                .ifPresent(Metrics.timer("roughcal.job", "state", job.state().label())::record);
    }

    void install(@Observes Router router) {
        router.route("/q/metrics*")
                .order(Integer.MIN_VALUE + 1)
                .blockingHandler(
                        context -> {
                            refresh();
                            context.next();
                        },
                        false);
    }

    private synchronized void refresh() {
        backend.pipeline().kafka().ifPresent(kafka -> {
            set("kafka.up", "Whether Kafka answers", kafka.up() ? 1 : 0);
            set("kafka.lag", "Quote messages not yet consumed", (double) kafka.lag());
            set("kafka.dead.letters", "Messages sent to the dead-letter topic", (double) kafka.deadLetters());
        });
        set(
                "database.up",
                "Whether PostgreSQL answers; without it the other gauges stand still",
                readDatabase() ? 1 : 0);
    }

    private boolean readDatabase() {
        if (!backend.database().ping()) {
            return false;
        }
        try {
            Standing standing = Standing.of(store, backend.pipeline());
            set(
                    "day.missed",
                    "Whether the latest day that is due has failed or has no quotes",
                    standing.missed() ? 1 : 0);
            readJobs();
            Optional<LocalDate> latest = Optional.ofNullable(standing.latestDate());
            latest.ifPresent(this::readDay);
            set(
                    "last.good.run.age.seconds",
                    "Time since the latest day with a passed run was stored",
                    latest.flatMap(this::lastGoodRun)
                            .map(run -> seconds(Duration.between(run.storedAt(), Instant.now())))
                            .orElse(Double.NaN));
            return true;
        } catch (DatabaseException wentDown) {
            return false;
        }
    }

    private void readJobs() {
        Map<JobState, Integer> counts = backend.pipeline().counts();
        Map<String, Integer> byState = new HashMap<>();
        for (JobState state : JobState.values()) {
            byState.put(state.label(), counts.getOrDefault(state, 0));
        }
        set("jobs", "Jobs by state", "state", byState);
        double seconds = backend.pipeline().jobs(JobState.DONE, null, null, 1).stream()
                .findFirst()
                .flatMap(Meters::duration)
                .map(Meters::seconds)
                .orElse(Double.NaN);
        set("last.job.seconds", "Time that the newest finished job took", seconds);
    }

    private void readDay(LocalDate date) {
        List<RunSummary> runs = store.history(new HistoryQuery(null, date, date, null));
        set(
                "score",
                "The score of the latest day's official run",
                "model",
                byModel(runs, run -> run.fit().score()));
        set(
                "run.flagged",
                "Whether the latest day's official run failed a quality gate",
                "model",
                byModel(runs, run -> run.failedGates().isEmpty() ? 0 : 1));
        set(
                "rejected.quotes",
                "Rows set aside on the latest day",
                "reason",
                store.market(date).orElseThrow().market().rejectedByReason());
    }

    private Optional<RunSummary> lastGoodRun(LocalDate latest) {
        return lastGood(store.history(new HistoryQuery(null, latest.minusDays(RECENT_DAYS), null, null)))
                .or(() -> lastGood(store.history(HistoryQuery.ALL)));
    }

    private static Optional<RunSummary> lastGood(List<RunSummary> byDate) {
        return byDate.stream().filter(run -> run.failedGates().isEmpty()).reduce((earlier, later) -> later);
    }

    private static Map<String, Double> byModel(List<RunSummary> runs, ToDoubleFunction<RunSummary> figure) {
        return runs.stream().collect(Collectors.toMap(run -> run.key().model(), figure::applyAsDouble));
    }

    private static Optional<Duration> duration(Job job) {
        return job.startedAt() == null || job.finishedAt() == null
                ? Optional.empty()
                : Optional.of(Duration.between(job.startedAt(), job.finishedAt()));
    }

    private static double seconds(Duration duration) {
        return (double) duration.toMillis() / 1000;
    }

    private void set(String name, String description, double value) {
        gauge(name, description).register(List.of(MultiGauge.Row.of(Tags.empty(), value)), true);
    }

    private void set(String name, String description, String label, Map<String, ? extends Number> values) {
        List<MultiGauge.Row<?>> rows = new ArrayList<>();
        values.forEach((key, value) -> rows.add(MultiGauge.Row.of(Tags.of(label, key), value)));
        gauge(name, description).register(rows, true);
    }

    private MultiGauge gauge(String name, String description) {
        return gauges.computeIfAbsent(
                name,
                key -> MultiGauge.builder("roughcal." + key)
                        .description(description)
                        .register(registry));
    }
}
