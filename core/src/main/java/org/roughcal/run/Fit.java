package org.roughcal.run;

import org.jspecify.annotations.Nullable;

/** The score and its parts, each null where its market is absent. Vols are decimals, futures index points. */
public record Fit(
        double score,
        double spxRmse,
        @Nullable Double vixRmse,
        @Nullable Double futuresRmse) {}
