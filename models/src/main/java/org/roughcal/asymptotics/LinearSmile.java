package org.roughcal.asymptotics;

import java.util.function.DoubleUnaryOperator;
import org.hipparchus.util.FastMath;
import org.roughcal.black.Black;

/**
 * The law of a positive quantity of mean one whose implied standard deviation is level + slope · ln K.
 *
 * <p>A straight smile has arbitrage far to the right, so the law is cut off where its density would turn negative.
 */
public record LinearSmile(double level, double slope) {
    private static final Nodes PANEL = Nodes.graded(12, 1);
    private static final double FARTHEST_DEVIATIONS = 8;
    private static final int MOST_PANELS = 400;

    /** The same smile with more or less noise. */
    public LinearSmile times(double factor) {
        return new LinearSmile(factor * level, factor * slope);
    }

    /** Vol times root time at ln K, never negative. */
    public double deviation(double logStrike) {
        return Math.max(0, level + slope * logStrike);
    }

    /** The density of the logarithm, from the second derivative of Black's price; zero beyond the cut-off. */
    public double logDensity(double logStrike) {
        double deviation = deviation(logStrike);
        if (deviation == 0) {
            return 0;
        }
        double d2 = -logStrike / deviation - 0.5 * deviation;
        return Black.normalPdf(d2) / deviation * (1 + slope * (d2 + deviation)) * Math.max(0, 1 + slope * d2);
    }

    /** The expectation of a function of the logarithm. */
    public double expectation(DoubleUnaryOperator payoff) {
        double sum = 0;
        for (int side = -1; side <= 1; side += 2) {
            double from = 0;
            for (int panel = 0; panel < MOST_PANELS && withinReach(from); panel++) {
                double start = from;
                double step = 0.25 * side * deviation(from) / Math.max(1, slope);
                sum += Math.abs(step)
                        * PANEL.sum(share -> {
                            double logStrike = start + share * step;
                            return logDensity(logStrike) * payoff.applyAsDouble(logStrike);
                        });
                from += step;
            }
        }
        return sum;
    }

    /** The expected square root: a volatility swap, as a share of the variance swap's vol. */
    public double meanRoot() {
        return expectation(logStrike -> FastMath.exp(0.5 * logStrike));
    }

    private boolean withinReach(double logStrike) {
        double deviation = deviation(logStrike);
        return Math.abs(logStrike) < deviation * (FARTHEST_DEVIATIONS + deviation) && logDensity(logStrike) > 0;
    }
}
