package org.roughcal.model;

import java.util.List;

/** A model's answers, in the order of the {@link Instruments}. */
public record Prices(List<Vols> spx, List<Vix> vix) {
    public Prices {
        spx = List.copyOf(spx);
        vix = List.copyOf(vix);
    }

    /**
     * Black vols by strike: zero where the model gives an option no time value, or too little to resolve.
     *
     * @param standardErrors Monte Carlo standard errors, zero for a deterministic method
     * @param stepErrors estimates of the absolute discretisation error that is left
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record Vols(double[] values, double[] standardErrors, double[] stepErrors) {}

    /** The future and its errors in index points, and vols against that future. */
    public record Vix(double future, double futureStandardError, double futureStepError, Vols vols) {}
}
