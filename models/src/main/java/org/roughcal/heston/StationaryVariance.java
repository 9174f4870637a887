package org.roughcal.heston;

import java.util.Arrays;
import org.hipparchus.complex.Complex;
import org.hipparchus.util.FastMath;
import org.roughcal.input.BadInputException;
import org.roughcal.market.ForwardVarianceCurve;
import org.roughcal.run.Parameters;

/** The law of rough Heston's variance as t → ∞, from its transform (Forde, Gerhold, Smith, §3). */
public final class StationaryVariance {
    private static final double LOWEST_HURST = 0.01;
    /** The share of the variance of V that shocks too recent for the grid may hold. */
    private static final double NEGLECTED_SHARE = 1e-7;

    private static final double EARLIEST_YEARS = 1e-200;
    private static final int MOST_STEPS = 2400;
    private static final Accuracy ACCURACY = new Accuracy(0.05, 0, new FilonRule(12), 1e-10);

    private final double mean;
    private final double standardDeviation;
    private final Cumulant cumulant;
    private final Cumulant.Horizon horizon;

    /** The law under rough Heston parameters, around a long-run mean θ. */
    public StationaryVariance(Parameters parameters, double mean) {
        Kernel kernel = new Kernel(parameters);
        double hurst = parameters.get("H");
        if (kernel.lambda() < 1e-3 || kernel.nu() == 0 || hurst < LOWEST_HURST) {
            throw new BadInputException("a stationary law needs lambda of at least 0.001, nu above 0 and H of at least "
                    + LOWEST_HURST + ", but they are " + kernel.lambda() + ", " + kernel.nu() + " and " + hurst);
        }
        this.mean = mean;
        double memoryYears = FastMath.pow(kernel.lambda(), -1 / kernel.alpha());
        double first = Math.max(EARLIEST_YEARS, memoryYears * FastMath.pow(NEGLECTED_SHARE, 0.5 / hurst));
        double last = 1e3 * memoryYears;
        GeometricGrid grid = GeometricGrid.covering(
                first, last, Math.max(ACCURACY.logRatio(), FastMath.log(last / first) / MOST_STEPS));
        cumulant = Cumulant.ofShocks(kernel, kernel.function(), grid);
        horizon = cumulant.horizon(ForwardVarianceCurve.flat(mean), last);
        standardDeviation = Math.sqrt(mean * kernel.squareIntegral());
    }

    /** √(θ ∫ κ²). */
    public double standardDeviation() {
        return standardDeviation;
    }

    /** P(V ≤ level) for each positive level. */
    public double[] probabilities(double[] levels) {
        double lowest = Arrays.stream(levels).min().orElse(mean);
        double shift = 1 / Math.max(mean, Arrays.stream(levels).max().orElse(mean));
        Contour contour = new Contour(cumulant, -shift, 0.5 * shift, ACCURACY);
        // An atom at zero keeps the transform from decaying, but far beyond 1/level its oscillations cancel.
        Contour.Integrand integrand = contour.spectrum(horizon, mean, frequency -> frequency * lowest > 1e4 ? 0 : 1)
                .times(contour.payoff(z -> Complex.MINUS_ONE.divide(z)));
        return Arrays.stream(levels)
                .map(level -> Math.max(0, Math.min(1, integrand.at(level).value())))
                .toArray();
    }
}
