package org.roughcal.asymptotics;

import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.hipparchus.util.MathArrays;
import org.roughcal.market.ForwardVarianceCurve;

/** The rate function of the logarithm of an average of variance: realised variance or VIX² (Lacombe, Muguruza, Stone). */
public final class VarianceRate {
    private final Ritz ritz;
    private final LinearSmile tangent;

    private VarianceRate(FactorMixture mixture, Basis basis) {
        Function<double[], Jet> functional = path -> basis.logMeanVariance(mixture, path);
        ritz = new Ritz(mixture, mixture.factors(), functional);
        Jet atRest = functional.apply(new double[mixture.factors() * Basis.SIZE]);
        double[] gradient = atRest.gradient();
        double level = MathArrays.safeNorm(gradient);
        tangent = new LinearSmile(
                level, Jet.dot(gradient, Jet.times(atRest.hessian(), gradient)) / (2 * level * level * level));
    }

    /**
     * For realised variance as t → 0, with speed t^(−2H) (Corollaries 3.4, 3.11 and 3.15).
     *
     * @param damping multiplies the power kernel, by lag as a share of the expiry
     */
    public static VarianceRate ofRealisedVariance(FactorMixture mixture, DoubleUnaryOperator damping) {
        return new VarianceRate(mixture, Basis.onUnitInterval(mixture.hurst(), damping));
    }

    /** For VIX² at an expiry as the vol of vol is scaled by ε → 0, with speed ε^(−2) (Theorem 5.6). */
    public static VarianceRate ofVixSquared(
            FactorMixture mixture, ForwardVarianceCurve xi0, double years, double windowYears) {
        Nodes window = Nodes.vixWindow(xi0, years, windowYears);
        return new VarianceRate(mixture, Basis.beforeWindow(mixture.hurst(), years, window));
    }

    /** The rate at ln(K / mean), NaN where no path gets there. */
    public double rate(double logStrike) {
        return logStrike == 0
                ? 0
                : ritz.minimise(logStrike).map(Ritz.Optimum::rate).orElse(Double.NaN);
    }

    /** |k| / √(2·rate), the implied standard deviation per unit of noise, continued to the money. */
    public double deviation(double logStrike, double rate) {
        return Math.abs(logStrike) < 1e-6 ? tangent.deviation(logStrike) : Math.abs(logStrike) / Math.sqrt(2 * rate);
    }

    /** The tangent of {@link #deviation} at the money. */
    public LinearSmile tangent() {
        return tangent;
    }
}
