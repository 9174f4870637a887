package org.roughcal.runs;

import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import org.roughcal.input.BadInputException;

/** Reads the dates and instants that users type. */
public final class TimeArguments {
    private static final int LAST_YEAR = 9999;

    private TimeArguments() {}

    /** An ISO date. */
    public static LocalDate date(String text) {
        try {
            LocalDate date = LocalDate.parse(text.strip());
            if (date.getYear() < 1 || date.getYear() > LAST_YEAR) {
                throw new BadInputException("'" + text + "' is not in the years 1 to " + LAST_YEAR);
            }
            return date;
        } catch (DateTimeParseException failure) {
            throw new BadInputException("'" + text + "' is not a date such as 2026-07-24");
        }
    }

    /** ISO 8601, or as psql prints it. Without an offset it could mean any of several hours, so that is refused. */
    public static Instant instant(String text) {
        try {
            OffsetDateTime time = OffsetDateTime.parse(text.strip().replaceFirst(" ", "T"));
            date(time.toLocalDate().toString());
            return time.toInstant();
        } catch (DateTimeParseException failure) {
            throw new BadInputException("'" + text
                    + "' is not a time with its offset, such as 2026-07-24T22:00:00Z or 2026-07-24T18:00-04:00");
        }
    }
}
