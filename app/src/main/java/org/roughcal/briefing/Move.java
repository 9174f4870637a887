package org.roughcal.briefing;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;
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
    private static final int LONGEST_GAP_WEEKDAYS = 5;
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
        // Parameters revert to their mean, so a change across a long gap says little about one day's.
        double[] daily = IntStream.range(1, last)
                .filter(i -> weekdays(readings, i) <= LONGEST_GAP_WEEKDAYS)
                .mapToDouble(i ->
                        Math.abs(readings.get(i).value() - readings.get(i - 1).value())
                                / Math.sqrt(weekdays(readings, i)))
                .sorted()
                .toArray();
        if (daily.length < FEWEST_CHANGES) {
            return new Move(value, change, null, false);
        }
        double median = 0.5 * (daily[(daily.length - 1) / 2] + daily[daily.length / 2]);
        double usual = DEVIATION_PER_MEDIAN * median * Math.sqrt(weekdays(readings, last));
        double noise = Math.max(standardError == null ? 0 : standardError, NEGLIGIBLE_SHARE * Math.abs(value));
        return new Move(value, change, usual, Math.abs(change) > Math.max(UNUSUAL_FACTOR * usual, noise));
    }

    /** Across days that are not stored, a figure has had longer to wander. */
    private static double weekdays(List<Reading> readings, int end) {
        long weekdays = readings.get(end - 1)
                .date()
                .datesUntil(readings.get(end).date())
                .filter(day -> day.getDayOfWeek().compareTo(DayOfWeek.FRIDAY) <= 0)
                .count();
        return (double) Math.max(1, weekdays);
    }
}
