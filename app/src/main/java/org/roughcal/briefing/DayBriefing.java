package org.roughcal.briefing;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.roughcal.history.HistoryQuery;
import org.roughcal.history.RunStore;
import org.roughcal.history.RunSummary;
import org.roughcal.history.StoredRun;
import org.roughcal.market.Market;
import org.roughcal.run.Estimate;
import org.roughcal.run.Fit;

/**
 * One day's official runs beside the days before it.
 *
 * @param previousDate the last earlier day that has a run
 * @param runs lowest score first
 * @param absentModels the models that have a run on the previous day and none on this one
 * @param warnings those of the market and the runs, each once, with its model's name unless all runs share it
 */
public record DayBriefing(
        LocalDate date,
        @Nullable LocalDate previousDate,
        @Nullable Move vixIndex,
        String bestModel,
        List<Run> runs,
        List<String> absentModels,
        List<String> warnings) {
    private static final int DAYS_OF_PAST = 60;

    /**
     * One model's official run.
     *
     * @param draft whether it was calibrated at draft effort
     * @param previousDate the day of the run that its changes are measured from
     */
    public record Run(
            String model,
            int version,
            int latestVersion,
            boolean approved,
            boolean draft,
            String status,
            List<String> failedGates,
            Instant storedAt,
            String snapshotHash,
            @Nullable LocalDate previousDate,
            Fit fit,
            Move score,
            List<Parameter> parameters) {}

    /** One parameter of a run. */
    public record Parameter(
            String name, @JsonUnwrapped Move move, @Nullable Double standardError, List<String> flags) {}

    /** The day's briefing, or nothing if it has no run. */
    public static Optional<DayBriefing> of(RunStore store, LocalDate date) {
        List<LocalDate> days = store.days();
        int position = days.indexOf(date);
        if (position < 0) {
            return Optional.empty();
        }
        LocalDate previousDate = position == 0 ? null : days.get(position - 1);
        List<RunSummary> recent =
                store.history(new HistoryQuery(null, days.get(Math.max(0, position - DAYS_OF_PAST)), date, null));
        List<RunSummary> today = on(date, recent).stream()
                .sorted(Comparator.comparingDouble(run -> run.fit().score()))
                .toList();

        List<StoredRun> stored =
                today.stream().map(run -> store.run(run.key()).orElseThrow()).toList();
        List<Run> runs = stored.stream().map(run -> run(run, recent)).toList();
        List<String> warnings =
                warnings(store.market(today.get(0).key()).orElseThrow().market(), stored);
        List<String> absent = on(previousDate, recent).stream()
                .map(run -> run.key().model())
                .filter(model -> runs.stream().noneMatch(run -> run.model().equals(model)))
                .toList();
        Move vixIndex = today.get(0).vixIndex() == null ? null : vixMove(today.get(0), recent);
        return Optional.of(
                new DayBriefing(date, previousDate, vixIndex, runs.get(0).model(), runs, absent, warnings));
    }

    private static List<String> warnings(Market market, List<StoredRun> runs) {
        Set<String> warnings = new LinkedHashSet<>(market.warnings());
        for (StoredRun run : runs) {
            for (String warning : run.calibration().warnings()) {
                boolean general = market.warnings().contains(warning)
                        || runs.stream()
                                .allMatch(
                                        other -> other.calibration().warnings().contains(warning));
                warnings.add(general ? warning : run.key().model() + ": " + warning);
            }
        }
        return List.copyOf(warnings);
    }

    private static Run run(StoredRun stored, List<RunSummary> recent) {
        RunSummary summary = stored.version().summary();
        String model = summary.key().model();
        List<RunSummary> past =
                recent.stream().filter(run -> run.key().model().equals(model)).toList();
        List<Parameter> parameters = new ArrayList<>();
        for (Estimate estimate : summary.estimates()) {
            String name = estimate.parameter();
            Move move = Move.of(readings(past, run -> run.parameters().values().get(name)), estimate.standardError());
            parameters.add(new Parameter(name, move, estimate.standardError(), estimate.flags()));
        }
        return new Run(
                model,
                summary.key().version(),
                summary.latestVersion(),
                summary.approved(),
                Objects.equals(stored.version().settings().get("effort"), "draft"),
                summary.status(),
                summary.failedGates(),
                summary.storedAt(),
                stored.version().snapshotHash(),
                past.size() < 2 ? null : past.get(past.size() - 2).key().date(),
                summary.fit(),
                Move.of(readings(past, run -> run.fit().score()), null),
                List.copyOf(parameters));
    }

    /** The change is always since the previous day, so there is none where that day has no index. */
    private static Move vixMove(RunSummary best, List<RunSummary> recent) {
        List<RunSummary> earlier = recent.stream()
                .filter(run -> run.key().date().isBefore(best.key().date()))
                .toList();
        boolean comparable =
                !earlier.isEmpty() && earlier.get(earlier.size() - 1).vixIndex() != null;
        List<RunSummary> runs = new ArrayList<>(comparable ? earlier : List.of());
        runs.add(best);
        return Move.of(readings(runs, RunSummary::vixIndex), null);
    }

    private static List<RunSummary> on(@Nullable LocalDate date, List<RunSummary> runs) {
        return runs.stream().filter(run -> run.key().date().equals(date)).toList();
    }

    private static List<Move.Reading> readings(List<RunSummary> runs, Function<RunSummary, @Nullable Double> figure) {
        SortedMap<LocalDate, Move.Reading> byDay = new TreeMap<>();
        for (RunSummary run : runs) {
            Double value = figure.apply(run);
            if (value != null) {
                byDay.put(run.key().date(), new Move.Reading(run.key().date(), value));
            }
        }
        return List.copyOf(byDay.values());
    }
}
