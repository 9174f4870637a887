package org.roughcal.heston;

import java.util.Locale;
import java.util.Optional;
import org.roughcal.market.ForwardVarianceCurve;

/**
 * Finds where a curve falls faster than rough Heston's expected variance can.
 *
 * <p>The variance stays positive only if ξ0 = κ ∗ θ for some θ ≥ 0, so the curve's past puts a floor under its future.
 * Under that floor the Fourier formulas still give numbers, but no process has them as its prices.
 */
final class CurveFloor {
    private static final int STEPS = 400;
    private static final double TOLERATED_SHORTFALL = 0.05;

    private CurveFloor() {}

    /** A warning about the largest shortfall in total variance, if it is material. */
    static Optional<String> warning(Kernel kernel, ForwardVarianceCurve xi0, double horizonYears) {
        if (kernel.nu() == 0 || horizonYears == 0) {
            return Optional.empty();
        }
        double step = horizonYears / STEPS;
        double[] weights = kernel.stepIntegrals(step, STEPS);
        double[] inflows = new double[STEPS];
        double worst = TOLERATED_SHORTFALL;
        double worstYears = 0;
        double total = 0;
        double missing = 0;
        for (int i = 0; i < STEPS; i++) {
            double floor = 0;
            for (int earlier = 0; earlier < i; earlier++) {
                floor += weights[i - earlier] * inflows[earlier];
            }
            double variance = xi0.variance((i + 1) * step);
            inflows[i] = Math.max(variance - floor, 0) / weights[0];
            total += Math.max(variance, floor);
            missing += Math.max(floor - variance, 0);
            if (missing / total > worst) {
                worst = missing / total;
                worstYears = (i + 1) * step;
            }
        }
        return worstYears == 0
                ? Optional.empty()
                : Optional.of(String.format(
                        Locale.ROOT,
                        "xi0 falls faster than rough-heston's variance can: up to t = %.3f its total is %.0f%% under the least"
                                + " that this H and lambda allow, so prices from there on may hold arbitrage",
                        worstYears,
                        100 * worst));
    }
}
