package org.roughcal.surface;

import java.util.Arrays;
import org.hipparchus.util.FastMath;
import org.roughcal.market.ForwardVarianceCurve;
import org.roughcal.surface.BarrierLeastSquares.Terms;

/**
 * The ξ0 whose logarithm moves least among those that reprice every variance swap within a tolerance. Taking the
 * logarithm makes a dip dearer than a bump, and dips are what models cannot follow.
 *
 * <p>There is a knot at each expiry and one between each two, or two where the gap is longer than its neighbours, so
 * that a weekend makes a flat trough rather than a deep notch. The unknowns are the B-spline coefficients of total
 * variance, so that a knot's value and a swap's price each involve only two of them.
 */
final class SmoothCurve {
    private static final double VOL_TOLERANCE = 0.00095;
    private static final double RELATIVE_TOLERANCE = 0.05;
    // Without it the curve would use the whole tolerance even where the swaps are smooth.
    private static final double PULL_TO_SWAPS = 0.02;
    // Slopes are taken in ln(t + this), so the curve may move faster at the short end.
    private static final double TIME_SHIFT_YEARS = 0.05;
    private static final double ONE_DAY = 1.0 / 365;

    private final double[] years;
    private final double[] vols;
    private final double[] knots;
    private final int[] expiryKnots;
    private final double[] spans;

    private SmoothCurve(double[] years, double[] vols) {
        this.years = years;
        this.vols = vols;
        expiryKnots = new int[years.length];
        double[] placed = new double[3 * years.length + 1];
        int count = 1;
        for (int i = 0; i < years.length; i++) {
            double length = gap(i);
            double after = 0.5 * Math.min(length, Math.max(gap(Math.max(i - 1, 0)), ONE_DAY));
            double before = 0.5 * Math.min(length, Math.max(gap(Math.min(i + 1, years.length - 1)), ONE_DAY));
            if (after + before < 0.8 * length) {
                placed[count++] = years[i] - length + after;
                placed[count++] = years[i] - before;
            } else {
                placed[count++] = years[i] - 0.5 * length;
            }
            expiryKnots[i] = count;
            placed[count++] = years[i];
        }
        knots = Arrays.copyOf(placed, count);
        spans = new double[count];
        for (int j = 0; j < count; j++) {
            spans[j] = 0.5 * (knots[Math.min(j + 1, count - 1)] - knots[Math.max(j - 1, 0)]);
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
            means[i] = (total - earlier) / gap(i);
            earlier = total;
        }
        double[] variances = new double[knots.length];
        variances[0] = means[0];
        int first = 0;
        for (int i = 0; i < count; i++) {
            int last = expiryKnots[i];
            variances[last] = Math.min(means[i], means[Math.min(i + 1, count - 1)]);
            double firstSpan = 0.5 * (knots[first + 1] - knots[first]);
            double lastSpan = 0.5 * (knots[last] - knots[last - 1]);
            double rest = means[i] * gap(i) - variances[first] * firstSpan - variances[last] * lastSpan;
            Arrays.fill(variances, first + 1, last, rest / (gap(i) - firstSpan - lastSpan));
            first = last;
        }
        double[] coefficients = new double[knots.length];
        double sum = 0;
        for (int j = 0; j < knots.length; j++) {
            sum += variances[j] * spans[j];
            coefficients[j] = sum;
        }
        return coefficients;
    }

    private double gap(int expiry) {
        return years[expiry] - (expiry == 0 ? 0 : years[expiry - 1]);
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
            int j = expiryKnots[i];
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
