package org.roughcal.files;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/** A date as it was written, with its time and zone if it had them. */
record Stamp(
        LocalDate date, @Nullable LocalTime time, @Nullable ZoneId zone) {
    /** Midnight is how many tools write a bare date. */
    static Stamp of(LocalDate date, @Nullable LocalTime time, @Nullable ZoneId zone) {
        return time == null || time.equals(LocalTime.MIDNIGHT)
                ? new Stamp(date, null, null)
                : new Stamp(date, time, zone);
    }

    /** The instant, or null for a bare date. */
    @Nullable
    Instant instant(ZoneId assumedZone) {
        return time == null
                ? null
                : date.atTime(time).atZone(zone == null ? assumedZone : zone).toInstant();
    }
}
