package org.roughcal.runs;

/** Which earlier run a calibration starts from, and is pulled towards. */
public enum PreviousDay {
    /** As {@link #CURRENT}, but a rerun on the same quotes, settings and seed keeps the choice that it made before. */
    AUTO,
    /** The official run of the last stored day before this one. */
    CURRENT,
    /** None. */
    NONE
}
