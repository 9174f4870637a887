package org.roughcal.cli;

import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import picocli.CommandLine.TypeConversionException;

/** Reads the dates and instants that users type. */
final class TimeArguments {
    private static final int LAST_YEAR = 9999;

    private TimeArguments() {}

    static LocalDate date(String text) {
        try {
            LocalDate date = LocalDate.parse(text.strip());
            if (date.getYear() < 1 || date.getYear() > LAST_YEAR) {
                throw new TypeConversionException("'" + text + "' is not in the years 1 to " + LAST_YEAR);
            }
            return date;
        } catch (DateTimeParseException failure) {
            throw new TypeConversionException("'" + text + "' is not a date such as 2026-07-24");
        }
    }

    /** ISO 8601, or as psql prints it. Without an offset it could mean any of several hours, so that is refused. */
    static Instant instant(String text) {
        try {
            OffsetDateTime time = OffsetDateTime.parse(text.strip().replaceFirst(" ", "T"));
            date(time.toLocalDate().toString());
            return time.toInstant();
        } catch (DateTimeParseException failure) {
            throw new TypeConversionException("'" + text
                    + "' is not a time with its offset, such as 2026-07-24T22:00:00Z or 2026-07-24T18:00-04:00");
        }
    }
}
