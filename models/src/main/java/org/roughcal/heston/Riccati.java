package org.roughcal.heston;

import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.complex.Complex;
import org.hipparchus.special.Gamma;
import org.hipparchus.util.FastMath;
import org.roughcal.simulation.GaussRules;

/**
 * Solves g = constant + slope·ψ + ½ψ² with ψ = z·loading + κ ∗ g on one grid.
 *
 * <p>κ ∗ g is ν·y with y = I^α(g − λy), and the fractional integral is an implicit product trapezoid. Each step is then
 * a quadratic equation, and stays stable at any frequency.
 */
final class Riccati {
    private static final GaussIntegrator STEP_RULE = GaussRules.legendre(8);

    private final Kernel kernel;
    private final double[] loadings;
    private final double[] scales;
    // On a geometric grid the weights at time t are t^α times numbers that depend only on the count of steps back.
    private final double[] weightByLag;
    private final double[] firstWeightByLag;

    Riccati(Kernel kernel, GeometricGrid grid, DoubleUnaryOperator loading) {
        this.kernel = kernel;
        int size = grid.size();
        double alpha = kernel.alpha();
        double gamma = Gamma.gamma(alpha);
        loadings = new double[size];
        scales = new double[size];
        weightByLag = new double[size];
        firstWeightByLag = new double[size];
        double fromEarlierEnd = 0;
        for (int lag = 0; lag < size; lag++) {
            loadings[lag] = loading.applyAsDouble(grid.years(lag));
            scales[lag] = FastMath.pow(grid.years(lag), alpha) / gamma;
            double end = FastMath.exp(-lag * grid.logRatio());
            double width = -end * FastMath.expm1(-grid.logRatio());
            double toLaterEnd = 0;
            double toEarlierEnd = 0;
            if (lag == 0) {
                toLaterEnd = FastMath.pow(width, alpha) / (alpha * (alpha + 1));
                toEarlierEnd = alpha * toLaterEnd;
            } else {
                for (int k = 0; k < STEP_RULE.getNumberOfPoints(); k++) {
                    double back = STEP_RULE.getPoint(k);
                    double mass = width * STEP_RULE.getWeight(k) * FastMath.pow(1 - end + back * width, alpha - 1);
                    toEarlierEnd += back * mass;
                    toLaterEnd += (1 - back) * mass;
                }
            }
            weightByLag[lag] = fromEarlierEnd + toLaterEnd;
            firstWeightByLag[lag] = fromEarlierEnd - FastMath.expm1(alpha * FastMath.log1p(-end)) / alpha;
            fromEarlierEnd = toEarlierEnd;
        }
    }

    /** The values of g on the grid, real and imaginary parts in turn. Real data turn complex where ψ explodes. */
    double[] solve(Complex z, Complex constant, Complex slope) {
        double nu = kernel.nu();
        double lambda = kernel.lambda();
        double[] g = new double[2 * scales.length];
        double[] integrand = new double[2 * scales.length];
        for (int i = 0; i < scales.length; i++) {
            double pastRe = firstWeightByLag[i] * integrand[0];
            double pastIm = firstWeightByLag[i] * integrand[1];
            for (int j = 1; j < i; j++) {
                pastRe += weightByLag[i - j] * integrand[2 * j];
                pastIm += weightByLag[i - j] * integrand[2 * j + 1];
            }
            double own = i == 0 ? firstWeightByLag[0] : weightByLag[0];
            double scale = scales[i] / (1 + lambda * scales[i] * own);
            pastRe *= scale;
            pastIm *= scale;
            own *= scale;

            // ½aψ² − bψ + c = 0, by the root that stays finite as the step shrinks.
            double a = nu * own;
            double bRe = 1 - a * slope.getReal();
            double bIm = -a * slope.getImaginary();
            double cRe = z.getReal() * loadings[i] + nu * pastRe + a * constant.getReal();
            double cIm = z.getImaginary() * loadings[i] + nu * pastIm + a * constant.getImaginary();
            double squareRe = bRe * bRe - bIm * bIm - 2 * a * cRe;
            double squareIm = 2 * (bRe * bIm - a * cIm);
            double large = Math.sqrt(0.5 * (Math.abs(squareRe) + Math.sqrt(squareRe * squareRe + squareIm * squareIm)));
            double small = 0.5 * squareIm / large;
            double sumRe = bRe + (squareRe >= 0 ? large : Math.abs(small));
            double sumIm = bIm + (squareRe >= 0 ? small : Math.copySign(large, squareIm));
            double inverse = 2 / (sumRe * sumRe + sumIm * sumIm);
            double psiRe = (cRe * sumRe + cIm * sumIm) * inverse;
            double psiIm = (cIm * sumRe - cRe * sumIm) * inverse;

            double factorRe = slope.getReal() + 0.5 * psiRe;
            double factorIm = slope.getImaginary() + 0.5 * psiIm;
            g[2 * i] = constant.getReal() + factorRe * psiRe - factorIm * psiIm;
            g[2 * i + 1] = constant.getImaginary() + factorRe * psiIm + factorIm * psiRe;
            integrand[2 * i] = g[2 * i] - lambda * (pastRe + own * g[2 * i]);
            integrand[2 * i + 1] = g[2 * i + 1] - lambda * (pastIm + own * g[2 * i + 1]);
        }
        return g;
    }
}
