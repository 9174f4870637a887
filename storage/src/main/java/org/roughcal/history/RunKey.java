package org.roughcal.history;

import java.time.LocalDate;

/** Names one stored run for good. Versions count from 1 for each day and model. */
public record RunKey(LocalDate date, String model, int version) {
    @Override
    public String toString() {
        return date + " " + model + " version " + version;
    }
}
