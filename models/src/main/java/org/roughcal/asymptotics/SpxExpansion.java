package org.roughcal.asymptotics;

import org.hipparchus.special.Beta;
import org.hipparchus.util.FastMath;

/**
 * The short-time SPX smile near the money: Friz, Gassiat and Pigato's Theorem 3.7, for any number of factors.
 *
 * <p>With x = k t^(H−½), the vol is level + skew·x + halfCurvature·x² + t^(2H) termStructure / (2·level).
 *
 * @param level σ0
 * @param skew Σ′(0)
 * @param halfCurvature Σ″(0) / 2
 * @param termStructure a0
 */
public record SpxExpansion(double hurst, double level, double skew, double halfCurvature, double termStructure) {
    /** The coefficients for a spot vol. θ = 1 is the usual model, and θ = 0 leaves out the exponential's drift. */
    public static SpxExpansion of(FactorMixture mixture, double spotVol, double theta) {
        double hurst = mixture.hurst();
        Brackets kernel = Brackets.of(hurst);
        Jet vol = mixture.variance(new double[mixture.factors()]).sqrt();
        double[] rho = mixture.spotCorrelations();
        double leverage = Jet.dot(vol.gradient(), rho);
        double volOfVolSquared = Jet.dot(vol.gradient(), vol.gradient());
        double convexity = Jet.dot(rho, Jet.times(vol.hessian(), rho));
        double meanVariance = 1 / (2 * hurst + 1);
        double halfCurvature = 0.5 * (volOfVolSquared + convexity) * kernel.square()
                - 0.5 * leverage * leverage * kernel.leverageTerm();
        double termStructure = volOfVolSquared * (meanVariance - kernel.square())
                + leverage * leverage * (kernel.leverageTerm() - 3 * kernel.mean() * kernel.mean())
                + vol.laplacian() * meanVariance
                - convexity * kernel.square()
                - 0.5 * theta * mixture.meanSquareLoading() * meanVariance
                + (hurst == 0.5 ? spotVol * leverage * kernel.mean() : 0);
        return new SpxExpansion(
                hurst, spotVol, leverage * kernel.mean(), halfCurvature / spotVol, spotVol * spotVol * termStructure);
    }

    /** The |ρ| above which one-factor rough Bergomi's short-time smile is concave at the money (equation 3.16). */
    public static double flatCorrelation(double hurst) {
        Brackets kernel = Brackets.of(hurst);
        return Math.sqrt(kernel.square() / (kernel.leverageTerm() - kernel.square()));
    }

    /** The variable x of a log-strike. */
    public double scaled(double logStrike, double years) {
        return logStrike * FastMath.pow(years, hurst - 0.5);
    }

    /** The moderate-deviation smile of first or second order in x. */
    public double moderate(double x, int order) {
        return level + skew * x + (order > 1 ? halfCurvature * x * x : 0);
    }

    /** What the term structure adds to a vol near the money. */
    public double correction(double years) {
        return FastMath.pow(years, 2 * hurst) * termStructure / (2 * level);
    }

    /** ⟨K1, 1⟩, ⟨(K1)², 1⟩ and ⟨K1, K̄1⟩ of equation A.5. */
    private record Brackets(double mean, double square, double cross) {
        static Brackets of(double hurst) {
            double alpha = hurst + 0.5;
            return new Brackets(
                    Math.sqrt(2 * hurst) / (alpha * (alpha + 1)),
                    hurst / ((hurst + 1) * alpha * alpha),
                    2 * hurst / (alpha * alpha) * FastMath.exp(Beta.logBeta(alpha + 1, alpha + 1)));
        }

        double leverageTerm() {
            return 6 * mean * mean - square - 2 * cross;
        }
    }
}
