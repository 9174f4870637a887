package org.roughcal.asymptotics;

import java.util.Locale;
import org.hipparchus.util.FastMath;
import org.roughcal.bergomi.RoughBergomi;
import org.roughcal.input.BadInputException;
import org.roughcal.market.AtmShape;
import org.roughcal.model.Model;
import org.roughcal.run.Parameters;

/**
 * Two-factor rough Bergomi parameters from the VIX limits (Jacquier, Muguruza, Pannier, §5.1).
 *
 * <p>The limits are the first three moments of a two-point law, so they fix χ and each component's vol of vol along
 * the mean loading. They leave ρ free: the paper's three equations for ν, η and ρ at χ = ½ are not independent.
 */
public final class LimitsInversion {
    private static final double ROUNDING = 1e-9;

    private final VixLimits limits;
    private final double mean;
    private final double chi;
    private final double high;
    private final double low;

    private LimitsInversion(VixLimits limits, double mean, double deviation, double chi) {
        this.limits = limits;
        this.mean = mean;
        this.chi = chi;
        high = mean + deviation * Math.sqrt((1 - chi) / chi);
        low = mean - deviation * Math.sqrt(chi / (1 - chi));
    }

    /** From all three limits. */
    public static LimitsInversion of(VixLimits limits, AtmShape observed) {
        double[] moments = limits.moments(observed);
        double mean = moments[0];
        double deviation = deviation(limits, observed);
        double third = moments[2] - mean * (3 * deviation * deviation + mean * mean);
        double skewness = deviation == 0 ? 0 : third / (deviation * deviation * deviation);
        return new LimitsInversion(limits, mean, deviation, 0.5 - 0.5 * skewness / Math.sqrt(4 + skewness * skewness));
    }

    /** From the level and the skew alone, with χ the weight of the component that moves most with VIX. */
    public static LimitsInversion withWeight(VixLimits limits, AtmShape observed, double chi) {
        return new LimitsInversion(limits, limits.moments(observed)[0], deviation(limits, observed), chi);
    }

    /** From the limits of a two-factor model: all the parameters that share them. */
    public static LimitsInversion like(VixLimits limits, FactorMixture mixture) {
        double[] mean = mixture.meanLoading();
        int high = Jet.dot(mixture.loading(0), mean) >= Jet.dot(mixture.loading(1), mean) ? 0 : 1;
        double weight = mixture.weight(high);
        return withWeight(limits, limits.of(mixture), weight > 0 && weight < 1 ? weight : 0.5);
    }

    private static double deviation(VixLimits limits, AtmShape observed) {
        double[] moments = limits.moments(observed);
        double square = moments[0] * moments[0];
        double excess = moments[1] / square - 1;
        if (excess < -ROUNDING) {
            throw new BadInputException(String.format(
                    Locale.ROOT,
                    "at this level and H the limit of the VIX skew is at least %.6g, that of one factor, but it is %.6g."
                            + " A skew at a listed expiry lies far below its limit",
                    limits.ofMoments(moments[0], square, 0).skew(),
                    observed.skew()));
        }
        return excess < ROUNDING ? 0 : Math.sqrt(excess * square);
    }

    /** The upper end of the ρ that have a solution. The lower end, −1, has one only if the upper is negative. */
    public double largestCorrelation() {
        double product = chi * high * (1 - chi) * low;
        return product >= 0 ? 1 : -2 * Math.sqrt(-product) / Math.sqrt(mean * mean - 4 * product);
    }

    /**
     * The solution with that ρ; of two, the one with less vol of vol.
     *
     * @param spxSkew the limit of the SPX skew over T^(H−½), which the smallest ρ1² + ρ2² that can is made to give
     */
    public Parameters parameters(double rho, double spxSkew) {
        if (rho > largestCorrelation() || rho <= -1) {
            throw new BadInputException(String.format(
                    Locale.ROOT,
                    "these limits need rho above -1 and at most %.6g, but it is %s",
                    largestCorrelation(),
                    rho));
        }
        double product = chi * high * (1 - chi) * low;
        // The components' parts across the mean loading cancel; their common size solves a quadratic.
        double tilt = rho * mean / Math.sqrt(1 - rho * rho);
        double root = Math.sqrt(Math.max(0, tilt * tilt + 4 * product));
        double across = rho == 1 ? 0 : 0.5 * (-tilt + (product >= 0 ? root : -root));
        double nu = FastMath.hypot(high, across / chi);
        double eta = FastMath.hypot(low, across / (1 - chi));
        double alpha = limits.hurst() + 0.5;
        double steepest = mean / (2 * alpha * (1 + alpha));
        if (Math.abs(spxSkew) > steepest * (1 + ROUNDING)) {
            throw new BadInputException(String.format(
                    Locale.ROOT,
                    "with this VIX level the SPX skew can be at most %.6g in size, but it is %.6g",
                    steepest,
                    spxSkew));
        }
        double correlation = Math.max(-1, Math.min(1, spxSkew / steepest));
        double rho1 = correlation * (chi * nu + (1 - chi) * eta * rho) / mean;
        double rho2 = correlation * (1 - chi) * eta * Math.sqrt(1 - rho * rho) / mean;
        Model model = RoughBergomi.TWO_FACTOR;
        return model.canonical(model.valued(limits.hurst(), chi, nu, eta, rho, rho1, rho2));
    }
}
