package org.roughcal.briefing;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A figure beside its own past.
 *
 * @param change since the last earlier day that has the figure, or null without one
 * @param usualChange the robust standard deviation of such a change, or null with too few earlier changes to tell
 */
public record Move(
        double value, @Nullable Double change, @Nullable Double usualChange, boolean unusual) {
    /** A change is unusual beyond this many usual ones. */
    public static final int UNUSUAL_FACTOR = 4;

    private static final int FEWEST_CHANGES = 5;
    private static final double DEVIATION_PER_MEDIAN = 1.4826;
    private static final double NEGLIGIBLE_SHARE = 1e-3;

    /** One day's value of a figure. */
    record Reading(LocalDate date, double value) {}

    /**
     * Judges the last of the readings, which are oldest first.
     *
     * @param standardError a change within it is never unusual, however still the figure has been
     */
    static Move of(List<Reading> readings, @Nullable Double standardError) {
        int last = readings.size() - 1;
        double value = readings.get(last).value();
        if (last == 0) {
            return new Move(value, null, null, false);
        }
        double change = value - readings.get(last - 1).value();
        if (last - 1 < FEWEST_CHANGES) {
            return new Move(value, change, null, false);
        }
        double[] daily = new double[last - 1];
        for (int i = 1; i < last; i++) {
            daily[i - 1] =
                    Math.abs(readings.get(i).value() - readings.get(i - 1).value()) / rootWeekdays(readings, i);
        }
        Arrays.sort(daily);
        double median = 0.5 * (daily[(daily.length - 1) / 2] + daily[daily.length / 2]);
        double usual = DEVIATION_PER_MEDIAN * median * rootWeekdays(readings, last);
        double noise = Math.max(standardError == null ? 0 : standardError, NEGLIGIBLE_SHARE * Math.abs(value));
        return new Move(value, change, usual, Math.abs(change) > Math.max(UNUSUAL_FACTOR * usual, noise));
    }

    /** Across days that are not stored, a figure has had longer to wander. */
    private static double rootWeekdays(List<Reading> readings, int end) {
        long weekdays = readings.get(end - 1)
                .date()
                .datesUntil(readings.get(end).date())
                .filter(day -> day.getDayOfWeek().compareTo(DayOfWeek.FRIDAY) <= 0)
                .count();
        return Math.sqrt((double) Math.max(1, weekdays));
    }
}
