package org.roughcal.benchmarks;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.roughcal.run.Parameters;

/**
 * The lasting baseline: one-factor rough Bergomi by the textbook hybrid scheme, one path at a time, with a direct
 * convolution and no variance reduction.
 */
final class PlainHybridScheme {
    private final double hurst;
    private final double nu;
    private final double rho;
    private final double step;
    private final double[] kernel;
    private final double[] drifts;

    PlainHybridScheme(Parameters parameters, double flatVariance, double yearsToExpiry, int steps) {
        hurst = parameters.get("H");
        nu = parameters.get("nu");
        rho = parameters.get("rho");
        step = yearsToExpiry / steps;
        double alpha = hurst + 0.5;
        kernel = IntStream.range(0, steps)
                .mapToDouble(
                        lag -> Math.pow(step, hurst - 0.5) * (Math.pow(lag + 1, alpha) - Math.pow(lag, alpha)) / alpha)
                .toArray();
        drifts = IntStream.range(0, steps)
                .mapToDouble(time -> Math.log(flatVariance) - nu * nu * Math.pow(time * step, 2 * hurst) / (4 * hurst))
                .toArray();
    }

    /** The spot at expiry, over its forward. */
    double spot(SplittableRandom random) {
        double localDeviation = Math.sqrt(Math.pow(step, 2 * hurst) / (2 * hurst) - kernel[0] * kernel[0] * step);
        double[] increments = new double[kernel.length];
        double volterra = 0;
        double logSpot = 0;
        for (int time = 0; time < kernel.length; time++) {
            double variance = Math.exp(drifts[time] + nu * volterra);
            increments[time] = Math.sqrt(step) * random.nextGaussian();
            logSpot += Math.sqrt(variance)
                            * (rho * increments[time] + Math.sqrt((1 - rho * rho) * step) * random.nextGaussian())
                    - variance * step / 2;
            volterra = localDeviation * random.nextGaussian();
            for (int past = 0; past <= time; past++) {
                volterra += kernel[time - past] * increments[past];
            }
        }
        return Math.exp(logSpot);
    }
}
