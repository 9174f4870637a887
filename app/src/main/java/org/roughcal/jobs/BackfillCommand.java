package org.roughcal.jobs;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Collectors;
import org.roughcal.environment.Environment;
import org.roughcal.history.RunStore;
import org.roughcal.history.RunSummary;
import org.roughcal.input.BadInputException;
import org.roughcal.marketview.ColumnOptions;
import org.roughcal.output.Json;
import org.roughcal.output.Output;
import org.roughcal.output.TextTable;
import org.roughcal.postgres.Database;
import org.roughcal.runs.CalibrationOptions;
import org.roughcal.runs.CalibrationPlan;
import org.roughcal.runs.PreviousDay;
import org.roughcal.runs.RunJson;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "backfill", description = "Calibrate many days, oldest first; run it again to resume.")
final class BackfillCommand implements Runnable {
    private static final int LISTED_DAYS = 10;
    /** Each holds a connection, and PostgreSQL allows a hundred unless told otherwise. */
    private static final int MOST_WORKERS = 64;

    @Parameters(paramLabel = "DIR", arity = "1..*", description = "Folders or files that hold the days' quotes.")
    List<Path> paths = new ArrayList<>();

    @Option(names = "--again", description = "Also calibrate the days that are already stored, as after an upgrade.")
    boolean again;

    @Option(
            names = "--workers",
            paramLabel = "N",
            description = "Calibrate this many blocks of days side by side, sharing the threads. Default: 1.")
    int workers = 1;

    @Mixin
    DayRange range = new DayRange();

    @Mixin
    ColumnOptions columns = new ColumnOptions();

    @Mixin
    CalibrationOptions options = new CalibrationOptions();

    @Mixin
    Output output = new Output();

    @Override
    public void run() {
        if (workers < 1 || workers > MOST_WORKERS) {
            throw new BadInputException("--workers is " + workers + ", but must lie between 1 and " + MOST_WORKERS);
        }
        Map<String, String> environment = Environment.current();
        CalibrationPlan plan = options.plan(environment);
        JobSettings settings = JobSettings.of(environment);
        DayFinder.Found found = new DayFinder(paths, columns.names()).find();
        List<DayFiles> days = range.select(found);
        List<LocalDate> gaps = range.gaps(days);
        found.skipped().forEach(output::warn);
        found.problems().forEach(output::warn);
        if (!gaps.isEmpty()) {
            output.warn("no quotes for " + gaps.size() + " of the range's trading days: " + listed(gaps));
        }
        List<Backfill.Outcome> outcomes = calibrate(days, environment, settings, plan);
        output.result(() -> json(outcomes, gaps, found.problems()), () -> text(outcomes));
        requireComplete(outcomes, found.problems());
    }

    private List<Backfill.Outcome> calibrate(
            List<DayFiles> days, Map<String, String> environment, JobSettings settings, CalibrationPlan plan) {
        DayBlocks blocks = new DayBlocks(days.size(), workers, plan.previous() != PreviousDay.NONE);
        if (blocks.workers() < workers) {
            output.warn(days.size() + " days have work for only " + blocks.workers() + " of the workers");
        }
        Map<Integer, Backfill.Outcome> outcomes = new ConcurrentSkipListMap<>();
        try (OrderlyStop stop = new OrderlyStop(Database.open(environment, blocks.workers()))) {
            Backfill backfill = new Backfill(stop.database(), settings, plan, blocks.workers(), again);
            blocks.run((index, place) -> {
                Backfill.Outcome runIn = outcomes.get(index);
                if (runIn != null && runIn.error() != null) {
                    return;
                }
                DayFiles day = days.get(index);
                String prefix = "[" + (index + 1) + "/" + days.size() + "] " + day.date() + ": ";
                Backfill.Outcome outcome =
                        backfill.run(day, place, line -> output.progress(prefix + line.replace(day.date() + ": ", "")));
                output.progress(prefix + outcome.status() + (outcome.error() == null ? "" : ": " + outcome.error()));
                outcomes.put(index, outcome);
            });
            RunStore store = new RunStore(stop.database());
            blocks.seams()
                    .forEach(index ->
                            Seams.warning(store, days.get(index).date()).ifPresent(output::warn));
        }
        return List.copyOf(outcomes.values());
    }

    private static void requireComplete(List<Backfill.Outcome> outcomes, List<String> problems) {
        List<Backfill.Outcome> failed =
                outcomes.stream().filter(outcome -> outcome.error() != null).toList();
        if (!failed.isEmpty()) {
            String message = failed.size() + " of " + outcomes.size() + " days failed; the first is "
                    + failed.get(0).date() + ": " + failed.get(0).error();
            throw failed.stream().allMatch(Backfill.Outcome::badInput)
                    ? new BadInputException(message)
                    : new IllegalStateException(message);
        }
        if (!problems.isEmpty()) {
            throw new BadInputException("not every file could be used: " + problems.get(0));
        }
    }

    private static ObjectNode json(List<Backfill.Outcome> outcomes, List<LocalDate> gaps, List<String> problems) {
        ObjectNode json = Json.object();
        ArrayNode days = json.putArray("days");
        for (Backfill.Outcome outcome : outcomes) {
            ArrayNode runs = days.addObject()
                    .put("date", outcome.date().toString())
                    .put("status", outcome.status())
                    .put("error", outcome.error())
                    .putArray("runs");
            outcome.runs().forEach(run -> runs.add(RunJson.summary(run)));
        }
        json.set("missing", Json.texts(gaps.stream().map(LocalDate::toString).toList()));
        json.set("problems", Json.texts(problems));
        return json;
    }

    private static String text(List<Backfill.Outcome> outcomes) {
        TextTable table = new TextTable("date", "status", "model", "version", "market score", "score", "gates");
        for (Backfill.Outcome outcome : outcomes) {
            if (outcome.runs().isEmpty()) {
                table.row(outcome.date(), outcome.status(), null, null, null, null, null);
            }
            for (RunSummary run : outcome.runs()) {
                table.row(
                        outcome.date(),
                        outcome.status(),
                        run.key().model(),
                        run.key().version(),
                        TextTable.fixed(run.fit().marketScore(), 2),
                        TextTable.fixed(run.fit().score(), 2),
                        run.status() + (run.held() ? ", held" : ""));
            }
        }
        return table.toString();
    }

    private static String listed(List<LocalDate> days) {
        return days.stream().limit(LISTED_DAYS).map(LocalDate::toString).collect(Collectors.joining(", "))
                + (days.size() > LISTED_DAYS ? ", ..." : "");
    }
}
