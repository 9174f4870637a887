package org.roughcal.heston;

import java.util.Arrays;
import org.roughcal.market.ForwardVarianceCurve;
import org.roughcal.model.Instruments;
import org.roughcal.model.Resolution;
import org.roughcal.run.Parameters;

/** Samples rough Heston's VIX directly, as one stochastic integral (Forde, Gerhold, Smith, equation 3). */
public final class VixSample {
    private VixSample() {}

    /** VIX at an expiry, in index points and in equal, independent batches. */
    public static double[][] draw(
            Parameters parameters, ForwardVarianceCurve xi0, double years, Resolution resolution) {
        return new HestonPaths(new Kernel(parameters), xi0, years, Instruments.VIX_WINDOW_YEARS, resolution.steps())
                .simulate(resolution).stream()
                        .map(batch -> Arrays.stream(batch.vixSquared())
                                .map(square -> 100 * Math.sqrt(Math.max(square, 0)))
                                .toArray())
                        .toArray(double[][]::new);
    }
}
