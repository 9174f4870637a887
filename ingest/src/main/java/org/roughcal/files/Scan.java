package org.roughcal.files;

import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** What one source holds, with one day's rows at hand. */
final class Scan {
    private final Source source;
    private final Map<Underlying, SortedSet<LocalDate>> statedDays;
    private final SortedSet<LocalDate> futuresDays;
    private final DayClues clues;
    private final @Nullable DayGuess guess;
    private final @Nullable LocalDate keptDay;
    private final List<String> warnings;
    private @Nullable DayRows rows;

    Scan(
            Source source,
            Map<Underlying, SortedSet<LocalDate>> statedDays,
            SortedSet<LocalDate> futuresDays,
            DayClues clues,
            @Nullable LocalDate keptDay,
            DayRows rows,
            List<String> warnings) {
        this.source = source;
        this.statedDays = statedDays;
        this.futuresDays = futuresDays;
        this.clues = clues;
        this.keptDay = keptDay;
        this.rows = rows;
        this.warnings = warnings;
        guess = clues.guess(source);
    }

    String name() {
        return source.name();
    }

    boolean hasOptions() {
        return !statedDays.isEmpty() || !clues.underlyings().isEmpty();
    }

    boolean hasOptionsOn(Underlying underlying) {
        return statedDays.containsKey(underlying) || clues.underlyings().contains(underlying);
    }

    /** Whether its rows carry no date, so that only the clues tell. */
    boolean isUndated() {
        return clues.hasRows();
    }

    DayClues clues() {
        return clues;
    }

    @Nullable
    DayGuess guess() {
        return guess;
    }

    /** The stated or guessed days of its options on the underlying. */
    SortedSet<LocalDate> days(Underlying underlying) {
        SortedSet<LocalDate> days = new TreeSet<>(statedDays.getOrDefault(underlying, Collections.emptySortedSet()));
        if (guess != null && clues.underlyings().contains(underlying)) {
            days.add(guess.day());
        }
        return days;
    }

    /** The stated or guessed days of all its options. */
    SortedSet<LocalDate> days() {
        SortedSet<LocalDate> days = days(Underlying.SPX);
        days.addAll(days(Underlying.VIX));
        return days;
    }

    boolean hasFuturesOn(LocalDate day) {
        return futuresDays.contains(day);
    }

    List<String> warnings() {
        return warnings;
    }

    int heldRows() {
        return rows == null ? 0 : rows.size() + rows.unreadable().size();
    }

    /** Lets go of the rows, which can be read again. */
    void release() {
        rows = null;
    }

    /** This scan if it holds the day's rows, otherwise a new one that does. */
    Scan holding(LocalDate day) {
        return rows != null && (isUndated() || day.equals(keptDay)) ? this : TableScanner.scan(source, day);
    }

    /** The rows of a scan that {@link #holding} returned. */
    DayRows rows() {
        return Objects.requireNonNull(rows);
    }
}
