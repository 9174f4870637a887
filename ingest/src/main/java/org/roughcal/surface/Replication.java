package org.roughcal.surface;

import java.util.function.DoubleUnaryOperator;
import org.hipparchus.util.FastMath;
import org.roughcal.black.Black;

/** Integrals of out-of-the-money option prices over the strike, on a forward of one. */
final class Replication {
    private static final double STEP = 1.0 / 32;
    private static final double MAX_LOG_STRIKE = 60;

    private Replication() {}

    /**
     * 2 ∫ price(K) K^power dK from a log-strike outwards: power −2 gives total variance, 0 the variance of the level.
     *
     * @param deviation vol · √T by log-strike
     * @param side −1 for the puts below the start, 1 for the calls above it
     */
    static double outwards(DoubleUnaryOperator deviation, int power, double start, int side) {
        // Simpson's rule in u, with k = start ± scale · (exp(u) − 1): fine at the start and coarse in the far wing.
        double scale = deviation.applyAsDouble(0);
        double sum = 0;
        for (int i = 0; ; i++) {
            double growth = FastMath.exp(i * STEP);
            double logStrike = start + side * scale * (growth - 1);
            double strike = FastMath.exp(logStrike);
            double term = Black.timeValue(1, strike, 1, deviation.applyAsDouble(logStrike))
                    * FastMath.exp((power + 1) * logStrike)
                    * scale
                    * growth;
            sum += (i == 0 ? 1 : 2 + 2 * (i % 2)) * term;
            if (!(term > 1e-9 * sum && Math.abs(logStrike) < MAX_LOG_STRIKE)) {
                return 2 * sum * STEP / 3;
            }
        }
    }

    /** The same over all strikes. */
    static double whole(DoubleUnaryOperator deviation, int power) {
        return outwards(deviation, power, 0, -1) + outwards(deviation, power, 0, 1);
    }
}
