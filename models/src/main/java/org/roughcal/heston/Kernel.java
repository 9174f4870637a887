package org.roughcal.heston;

import org.hipparchus.util.FastMath;
import org.roughcal.run.Parameters;

/** The kernel κ(t) = ν t^(α−1) E_{α,α}(−λ t^α) with α = H + ½, through which shocks reach forward variance. */
final class Kernel {
    private final double alpha;
    private final double nu;
    private final double lambda;
    private final MittagLeffler integralShape;

    Kernel(Parameters parameters) {
        alpha = parameters.get("H") + 0.5;
        nu = parameters.get("nu");
        lambda = parameters.get("lambda");
        integralShape = new MittagLeffler(alpha, alpha + 1);
    }

    double alpha() {
        return alpha;
    }

    double nu() {
        return nu;
    }

    double lambda() {
        return lambda;
    }

    /** The integral of κ from zero to the given time. */
    double integral(double years) {
        double power = FastMath.pow(years, alpha);
        return nu * power * integralShape.atMinus(lambda * power);
    }

    /** The mean of κ over a window: what a unit shock, that long before the window opens, adds to VIX². */
    double windowMean(double years, double windowYears) {
        return (integral(years + windowYears) - integral(years)) / windowYears;
    }
}
