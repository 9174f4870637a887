package org.roughcal.surface;

import org.hipparchus.util.FastMath;
import org.roughcal.market.ForwardVarianceCurve;
import org.roughcal.surface.BarrierLeastSquares.Terms;

/**
 * The ξ0 whose logarithm moves least among those that reprice every variance swap within a tolerance. Taking the
 * logarithm makes a dip dearer than a bump, and dips are what models cannot follow.
 *
 * <p>There is a knot at each expiry and one between each two. The unknowns are the B-spline coefficients of total
 * variance, so that a knot's value and a swap's price each involve only two of them.
 */
final class SmoothCurve {
    private static final double VOL_TOLERANCE = 0.00095;
    private static final double RELATIVE_TOLERANCE = 0.05;
    // Without it the curve would use the whole tolerance even where the swaps are smooth.
    private static final double PULL_TO_SWAPS = 0.02;
    // Slopes are taken in ln(t + this), so the curve may move faster at the short end.
    private static final double TIME_SHIFT_YEARS = 0.05;

    private final double[] years;
    private final double[] vols;
    private final double[] knots;
    private final double[] spans;

    private SmoothCurve(double[] years, double[] vols) {
        this.years = years;
        this.vols = vols;
        knots = new double[2 * years.length + 1];
        for (int i = 0; i < years.length; i++) {
            knots[2 * i + 1] = 0.5 * (knots[2 * i] + years[i]);
            knots[2 * i + 2] = years[i];
        }
        spans = new double[knots.length];
        for (int j = 0; j < knots.length; j++) {
            spans[j] = 0.5 * (knots[Math.min(j + 1, knots.length - 1)] - knots[Math.max(j - 1, 0)]);
        }
    }

    /** Total variance must rise strictly with the times. */
    static ForwardVarianceCurve repricing(double[] years, double[] vols) {
        var curve = new SmoothCurve(years, vols);
        double[] best = BarrierLeastSquares.minimise(curve::describe, curve.exactStart(), 3, 1, 1e-5);
        double[] variances = new double[best.length];
        for (int j = 0; j < best.length; j++) {
            variances[j] = curve.variance(best, j);
        }
        return ForwardVarianceCurve.of(curve.knots, variances);
    }

    /** A jagged but positive curve that reprices exactly. */
    private double[] exactStart() {
        int count = years.length;
        double[] means = new double[count];
        double earlier = 0;
        for (int i = 0; i < count; i++) {
            double total = vols[i] * vols[i] * years[i];
            means[i] = (total - earlier) / (years[i] - knots[2 * i]);
            earlier = total;
        }
        double[] variances = new double[knots.length];
        for (int i = 0; i <= count; i++) {
            variances[2 * i] = Math.min(means[Math.max(i - 1, 0)], means[Math.min(i, count - 1)]);
        }
        for (int i = 0; i < count; i++) {
            variances[2 * i + 1] = 2 * means[i] - 0.5 * (variances[2 * i] + variances[2 * i + 2]);
        }
        double[] coefficients = new double[knots.length];
        double sum = 0;
        for (int j = 0; j < knots.length; j++) {
            sum += variances[j] * spans[j];
            coefficients[j] = sum;
        }
        return coefficients;
    }

    private double variance(double[] x, int knot) {
        return (x[knot] - (knot == 0 ? 0 : x[knot - 1])) / spans[knot];
    }

    private void describe(double[] x, Terms terms) {
        terms.positive(x[0], 0, 1);
        for (int j = 1; j < knots.length; j++) {
            double rise = x[j] - x[j - 1];
            double earlierRise = variance(x, j - 1) * spans[j - 1];
            terms.positive(rise, j - 1, -1, 1);
            double change = FastMath.log(variance(x, j) / variance(x, j - 1));
            double weight = (knots[j] + TIME_SHIFT_YEARS) / (knots[j] - knots[j - 1]);
            double byMiddle = -1 / rise - 1 / earlierRise;
            if (j == 1) {
                terms.residual(weight, change, 0, byMiddle, 1 / rise);
            } else {
                terms.residual(weight, change, j - 2, 1 / earlierRise, byMiddle, 1 / rise);
            }
        }
        for (int i = 0; i < years.length; i++) {
            int j = 2 * i + 2;
            double share = 0.5 * (knots[j] - knots[j - 1]) / spans[j];
            double tolerance = Math.min(VOL_TOLERANCE, RELATIVE_TOLERANCE * vols[i]);
            double total = x[j - 1] + share * (x[j] - x[j - 1]);
            double vol = Math.sqrt(total / years[i]);
            double miss = (vol - vols[i]) / tolerance;
            double byTotal = 0.5 / (vol * years[i] * tolerance);
            double before = byTotal * (1 - share);
            double after = byTotal * share;
            terms.residual(PULL_TO_SWAPS, miss, j - 1, before, after);
            terms.positive(1 + miss, j - 1, before, after);
            terms.positive(1 - miss, j - 1, -before, -after);
        }
    }
}
