package org.roughcal.heston;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.util.FastMath;
import org.roughcal.run.Parameters;

/** The kernel κ(t) = ν t^(α−1) E_{α,α}(−λ t^α) with α = H + ½, through which shocks reach forward variance. */
final class Kernel {
    private final double alpha;
    private final double nu;
    private final double lambda;
    private final MittagLeffler integralShape;

    Kernel(Parameters parameters) {
        this(parameters.get("H") + 0.5, parameters.get("nu"), parameters.get("lambda"));
    }

    Kernel(double alpha, double nu, double lambda) {
        this.alpha = alpha;
        this.nu = nu;
        this.lambda = lambda;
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

    /** κ itself. */
    DoubleUnaryOperator function() {
        MittagLeffler shape = new MittagLeffler(alpha, alpha);
        return years -> nu * FastMath.pow(years, alpha - 1) * shape.atMinus(lambda * FastMath.pow(years, alpha));
    }

    /** The integral of κ² over all time, for λ > 0, in the closed form that Plancherel's theorem gives. */
    double squareIntegral() {
        double angle = 0.5 * Math.PI * alpha;
        double gap = 1 / alpha - 1;
        double ratio = gap < 1e-9 ? angle / Math.PI : FastMath.sin(gap * angle) / FastMath.sin(gap * Math.PI);
        return nu * nu * FastMath.pow(lambda, gap - 1) * ratio / (alpha * FastMath.sin(angle));
    }

    /** The integral of κ from zero to the given time. */
    double integral(double years) {
        double power = FastMath.pow(years, alpha);
        return nu * power * integralShape.atMinus(lambda * power);
    }

    /** The integral of κ over each of some equal steps from zero. */
    double[] stepIntegrals(double stepYears, int steps) {
        double[] integrals = new double[steps];
        Arrays.setAll(integrals, step -> integral((step + 1) * stepYears) - integral(step * stepYears));
        return integrals;
    }

    /** The mean of κ over a window: what a unit shock, that long before the window opens, adds to VIX². */
    double windowMean(double years, double windowYears) {
        return (integral(years + windowYears) - integral(years)) / windowYears;
    }
}
