package org.roughcal.jobs;

import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.roughcal.calendar.ExchangeCalendar;
import org.roughcal.input.BadInputException;
import picocli.CommandLine.Option;

/** A picocli mixin that narrows many days to a range. */
final class DayRange {
    @Option(names = "--from", paramLabel = "D", description = "The first day. Default: the first that the files hold.")
    private @Nullable LocalDate from;

    @Option(names = "--to", paramLabel = "D", description = "The last day. Default: the last that the files hold.")
    private @Nullable LocalDate to;

    boolean isGiven() {
        return from != null || to != null;
    }

    /** The days within the range, of which there must be one. */
    List<DayFiles> select(DayFinder.Found found) {
        List<DayFiles> all = found.days();
        if (all.isEmpty()) {
            throw new BadInputException(
                    found.problems().isEmpty()
                            ? "the files hold no SPX or VIX option quotes"
                            : found.problems().get(0));
        }
        List<DayFiles> chosen = all.stream()
                .filter(day -> (from == null || !day.date().isBefore(from))
                        && (to == null || !day.date().isAfter(to)))
                .toList();
        if (chosen.isEmpty()) {
            throw new BadInputException("no day lies between --from and --to; the files run from "
                    + all.get(0).date() + " to " + all.get(all.size() - 1).date());
        }
        return chosen;
    }

    /** The trading days of the range that the chosen days lack. */
    List<LocalDate> gaps(List<DayFiles> chosen) {
        LocalDate first = from != null ? from : chosen.get(0).date();
        LocalDate last = to != null ? to : chosen.get(chosen.size() - 1).date();
        Set<LocalDate> present = chosen.stream().map(DayFiles::date).collect(Collectors.toSet());
        return first.datesUntil(last.plusDays(1))
                .filter(day -> ExchangeCalendar.isTradingDay(day) && !present.contains(day))
                .toList();
    }
}
