package org.roughcal.history;

import java.time.Instant;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import org.roughcal.input.BadInputException;

/**
 * Which rows of the history to read. Null leaves a side open, and both dates count.
 *
 * @param asOf gives the answer as it stood at that instant
 */
public record HistoryQuery(
        @Nullable String model,
        @Nullable LocalDate from,
        @Nullable LocalDate to,
        @Nullable Instant asOf) {
    public static final HistoryQuery ALL = new HistoryQuery(null, null, null, null);

    public HistoryQuery {
        if (from != null && to != null && from.isAfter(to)) {
            throw new BadInputException("the range starts on " + from + ", after its end on " + to);
        }
    }
}
