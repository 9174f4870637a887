package org.roughcal.quadratic;

import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.hipparchus.special.Gamma;
import org.roughcal.model.Instruments;

/**
 * The quadratic models by brute force, sharing no code with the product: small left-point steps, the kernels summed
 * directly, jumps drawn as counts, and VIX from the discrete equation for the forward variances.
 */
final class EulerScheme {
    private final double step;
    private final int steps;
    private final int total;
    private final double floor;
    private final double size;
    private final double share;
    private final double floorShare;
    private final double spotShare;
    private final double[] split;
    private final double[][] kernels;
    private final double[] squared;
    private final double[] start;
    private final double[] vixWeights;

    EulerScheme(Map<String, Double> parameters, double flatVariance, int steps, int windowSteps) {
        this.steps = steps;
        step = Instruments.VIX_WINDOW_YEARS / windowSteps;
        total = steps + windowSteps;
        floor = parameters.get("c");
        size = parameters.getOrDefault("jumpSize", 1.0);
        share = parameters.getOrDefault("jumpShare", 0.0);
        floorShare = parameters.getOrDefault("floorJumpShare", 0.0);
        spotShare = parameters.getOrDefault("spotJump", 0.0);
        double angle = parameters.getOrDefault("angle", 0.0);
        split = new double[] {Math.cos(angle), Math.sin(angle)};
        kernels = new double[][] {
            kernel(parameters.get("H"), parameters.get("nu"), parameters.get("lambda")),
            kernel(0.5, parameters.getOrDefault("nu2", 0.0), parameters.getOrDefault("lambda2", 0.0))
        };
        squared = IntStream.range(0, total)
                .mapToDouble(lag -> step * (kernels[0][lag] * kernels[0][lag] + kernels[1][lag] * kernels[1][lag]))
                .toArray();
        double mean = (flatVariance - spotVariance(0)) / (spotVariance(1) - spotVariance(0));
        start = IntStream.range(0, total)
                .mapToDouble(time ->
                        Math.sqrt(mean * (1 - Arrays.stream(squared, 0, time).sum()) - floor))
                .toArray();
        vixWeights = new double[windowSteps];
        for (int time = windowSteps - 1; time >= 0; time--) {
            vixWeights[time] = 1.0 / windowSteps;
            for (int later = time + 1; later < windowSteps; later++) {
                vixWeights[time] += squared[later - time - 1] * vixWeights[later];
            }
        }
    }

    double years() {
        return steps * step;
    }

    /** The kernel's root mean square over each step. */
    private double[] kernel(double hurst, double nu, double lambda) {
        return IntStream.range(0, total)
                .mapToDouble(lag -> nu
                        / Gamma.gamma(hurst + 0.5)
                        * Math.exp(-lambda * step * (lag + 0.5))
                        * Math.pow(step, hurst - 0.5)
                        * Math.sqrt((Math.pow(lag + 1, 2 * hurst) - Math.pow(lag, 2 * hurst)) / (2 * hurst)))
                .toArray();
    }

    private double intensity(double variance) {
        return (share * (variance - floor) + floorShare * floor) / (2 * size * size);
    }

    private double spotVariance(double variance) {
        double fall = spotShare * size;
        return variance + intensity(variance) * 2 * (1 / (1 + fall) - 1 + fall - size * size);
    }

    /** The spot and VIX at expiry. */
    double[] path(SplittableRandom random) {
        double[][] factors = new double[2][total];
        for (int factor = 0; factor < 2; factor++) {
            for (int time = 0; time < total; time++) {
                factors[factor][time] = split[factor] * start[time];
            }
        }
        double logSpot = 0;
        for (int time = 0; time < steps; time++) {
            double variance = variance(factors, time);
            double expected = intensity(variance) * step;
            double diffusive = variance * step - 2 * size * size * expected;
            double diffusion = Math.sqrt(diffusive) * random.nextGaussian();
            double jumps = 0;
            for (double clock = random.nextExponential(); clock < expected; clock += random.nextExponential()) {
                jumps += size * random.nextExponential();
            }
            logSpot += -diffusion - diffusive / 2 - spotShare * jumps + expected * (1 - 1 / (1 + spotShare * size));
            double shock = diffusion + jumps - expected * size;
            for (int factor = 0; factor < 2; factor++) {
                for (int later = time + 1; later < total; later++) {
                    factors[factor][later] += kernels[factor][later - time - 1] * shock;
                }
            }
        }
        double window = 0;
        for (int time = steps; time < total; time++) {
            window += vixWeights[time - steps] * variance(factors, time);
        }
        return new double[] {Math.exp(logSpot), 100 * Math.sqrt(spotVariance(window))};
    }

    private double variance(double[][] factors, int time) {
        return floor + factors[0][time] * factors[0][time] + factors[1][time] * factors[1][time];
    }
}
