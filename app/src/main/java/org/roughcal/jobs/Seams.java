package org.roughcal.jobs;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.roughcal.history.RunKey;
import org.roughcal.history.RunStore;
import org.roughcal.history.RunSummary;
import org.roughcal.history.RunVersion;
import org.roughcal.run.Estimate;

/**
 * Checks where two of the {@link DayBlocks} meet. Both have fitted the last day of the run-in, and if they found different
 * minima there, the history jumps on the next day although the market did not.
 */
final class Seams {
    /** In joint standard errors. */
    private static final double LARGEST_GAP = 2;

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
                    gaps.addAll(gaps(fits.get(0), fits.get(1)));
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

    private static List<String> gaps(RunSummary first, RunSummary second) {
        List<String> gaps = new ArrayList<>();
        first.parameters().values().forEach((name, value) -> {
            double other = second.parameters().get(name);
            if (Math.abs(value - other) > LARGEST_GAP * Math.hypot(error(first, name), error(second, name))) {
                gaps.add(String.format(
                        Locale.ROOT, "%s %s %.3g and %.3g", first.key().model(), name, value, other));
            }
        });
        return gaps;
    }

    private static double error(RunSummary run, String parameter) {
        return run.estimates().stream()
                .filter(estimate -> estimate.parameter().equals(parameter))
                .map(Estimate::standardError)
                .mapToDouble(error -> Objects.requireNonNullElse(error, 0.0))
                .sum();
    }
}
