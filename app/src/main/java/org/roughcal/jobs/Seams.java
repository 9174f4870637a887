package org.roughcal.jobs;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.roughcal.catalog.Models;
import org.roughcal.history.RunKey;
import org.roughcal.history.RunStore;
import org.roughcal.history.RunSummary;
import org.roughcal.history.RunVersion;
import org.roughcal.model.ParameterSpec;
import org.roughcal.model.Range;

/**
 * Checks where two of the {@link DayBlocks} meet. Both have fitted the last day of the run-in, and if they found different
 * minima there, the history jumps on the next day although the market did not.
 */
final class Seams {
    /** As a share of a parameter's range. The prior allows about as much for one day's move. */
    private static final double LARGEST_GAP = 0.125;

    private Seams() {}

    /** A warning if the day's runs started from fits that disagree with the official ones of the same day. */
    static Optional<String> warning(RunStore store, LocalDate firstDay) {
        List<String> gaps = new ArrayList<>();
        for (RunVersion run : store.versions(firstDay)) {
            RunKey start = run.previous();
            if (start != null && run.summary().official()) {
                List<RunSummary> fits = store.versions(start.date(), start.model()).stream()
                        .map(RunVersion::summary)
                        .filter(fit -> fit.official() || fit.key().equals(start))
                        .toList();
                if (fits.size() == 2) {
                    widestGap(fits.get(0), fits.get(1)).ifPresent(gaps::add);
                }
            }
        }
        return gaps.isEmpty()
                ? Optional.empty()
                : Optional.of("two blocks fitted the day before " + firstDay + " differently ("
                        + String.join("; ", gaps)
                        + "), so the parameters' move on " + firstDay + " is not the market's; to join them, run"
                        + " backfill on one worker with --from " + firstDay + " --again --previous-day current");
    }

    private static Optional<String> widestGap(RunSummary first, RunSummary second) {
        ToDoubleFunction<ParameterSpec> gap = parameter -> {
            Range range = parameter.usualRange();
            return Math.abs(first.parameters().get(parameter.name())
                            - second.parameters().get(parameter.name()))
                    / (range.upper() - range.lower());
        };
        return Models.named(first.key().model()).parameters().stream()
                // A run of an earlier release may lack a parameter.
                .filter(parameter -> Stream.of(first, second)
                        .allMatch(run -> run.parameters().values().containsKey(parameter.name())))
                .filter(parameter -> gap.applyAsDouble(parameter) > LARGEST_GAP)
                .max(Comparator.comparingDouble(gap))
                .map(parameter -> String.format(
                        Locale.ROOT,
                        "%s %s %.3g and %.3g",
                        first.key().model(),
                        parameter.name(),
                        first.parameters().get(parameter.name()),
                        second.parameters().get(parameter.name())));
    }
}
