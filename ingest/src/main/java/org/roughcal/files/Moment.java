package org.roughcal.files;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import org.roughcal.calendar.ExchangeCalendar;

/**
 * When a row was quoted.
 *
 * @param day the trading day that it belongs to
 * @param secondsAfterClose negative within the session
 */
record Moment(LocalDate day, long secondsAfterClose) {
    static Moment at(Instant stamp) {
        LocalDate day = ExchangeCalendar.tradingDayAt(stamp);
        return new Moment(
                day, Duration.between(ExchangeCalendar.close(day), stamp).toSeconds());
    }

    /** A bare date means its close. */
    static Moment of(Stamp stamp, ZoneId assumedZone) {
        Instant instant = stamp.instant(assumedZone);
        return at(instant != null ? instant : ExchangeCalendar.close(stamp.date()));
    }
}
