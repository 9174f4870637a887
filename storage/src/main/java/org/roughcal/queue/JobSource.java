package org.roughcal.queue;

import java.util.Locale;

/** What made a job. */
public enum JobSource {
    UPLOAD,
    KAFKA,
    FOLDER,
    BACKFILL,
    SCHEDULE;

    /** The name in JSON and SQL. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    static JobSource of(String label) {
        return valueOf(label.toUpperCase(Locale.ROOT));
    }
}
