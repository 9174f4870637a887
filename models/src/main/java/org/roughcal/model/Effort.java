package org.roughcal.model;

/** How much accuracy a caller needs. Each model turns it into a {@link Resolution} of its own. */
public enum Effort {
    /** Finds the right valley; called thousands of times. Error estimates may be left at zero. */
    SEARCH,
    /** Settles the parameters; called a hundred times. Error estimates may be left at zero. */
    FIT,
    /** Gives reported figures, with their errors; called once. */
    CHECK
}
