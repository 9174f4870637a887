package org.roughcal.bergomi;

import org.hipparchus.util.FastMath;
import org.roughcal.run.Parameters;

/**
 * The parameters of two-factor rough Bergomi. One factor is χ = 1.
 *
 * <p>v = ξ0 [χ 𝓔(ν W¹) + (1 − χ) 𝓔(η (ρ W¹ + √(1 − ρ²) W²))], with Wⁱ = ∫ (t − s)^(H − ½) dBⁱ, and the spot has
 * correlations ρ1 and ρ2 with B¹ and B².
 */
record Mixture(double hurst, double chi, double nu, double eta, double rho, double rho1, double rho2) {
    static Mixture of(Parameters parameters, int factors) {
        if (factors == 1) {
            return new Mixture(parameters.get("H"), 1, parameters.get("nu"), 0, 0, parameters.get("rho"), 0);
        }
        return new Mixture(
                parameters.get("H"),
                parameters.get("chi"),
                parameters.get("nu"),
                parameters.get("eta"),
                parameters.get("rho"),
                parameters.get("rho1"),
                parameters.get("rho2"));
    }

    /** √(1 − ρ²). */
    double rhoBar() {
        return Math.sqrt(1 - rho * rho);
    }

    /** The spot's correlation with the second component's own driver. */
    double secondSpotCorrelation() {
        return rho * rho1 + rhoBar() * rho2;
    }

    /** The share of the spot's variance that is independent of the variance drivers. */
    double independentShare() {
        return Math.max(0, 1 - rho1 * rho1 - rho2 * rho2);
    }

    /** The logarithm of a weight, finite even for a weight of zero. */
    static double logWeight(double weight) {
        return FastMath.log(Math.max(weight, 1e-300));
    }
}
