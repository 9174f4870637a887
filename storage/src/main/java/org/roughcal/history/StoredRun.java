package org.roughcal.history;

import org.roughcal.run.Calibration;

/** A stored run in full. */
public record StoredRun(RunVersion version, Calibration calibration) {
    /** The run's name. */
    public RunKey key() {
        return version.key();
    }
}
