package org.roughcal.queue;

import java.util.Locale;

/** Where a job stands. */
public enum JobState {
    /** Waiting for its first attempt or its next. */
    QUEUED,
    RUNNING,
    DONE,
    FAILED,
    /** A trading day whose quotes have not come; it goes away when they do. */
    MISSING;

    /** The name in JSON and SQL. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Whether nothing more will happen to a job in this state. */
    public boolean isFinal() {
        return this != QUEUED && this != RUNNING;
    }

    static JobState of(String label) {
        return valueOf(label.toUpperCase(Locale.ROOT));
    }
}
