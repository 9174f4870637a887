package org.roughcal.run;

import org.jspecify.annotations.Nullable;

/** The root-mean-square size of one kind of pricing error in a run's model vols and futures. */
public record NumericalError(
        double spxVol, @Nullable Double vixVol, @Nullable Double future) {}
