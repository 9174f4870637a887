package org.roughcal.heston;

import org.hipparchus.util.FastMath;
import org.roughcal.market.ForwardVarianceCurve;

/**
 * Times in geometric progression, so that every frequency's initial layer and every expiry is equally well resolved.
 *
 * <p>A function on the grid is constant up to the first time and straight between later ones.
 */
final class GeometricGrid {
    private final double[] years;
    private final double logRatio;

    private GeometricGrid(double[] years, double logRatio) {
        this.years = years;
        this.logRatio = logRatio;
    }

    /** A grid that covers the range in an even number of steps, on a lattice that does not depend on the range. */
    static GeometricGrid covering(double firstYears, double lastYears, double logRatio) {
        int first = 2 * (int) Math.floor(FastMath.log(firstYears) / (2 * logRatio));
        int last = 2 * (int) Math.ceil(FastMath.log(lastYears) / (2 * logRatio));
        double[] years = new double[last - first + 1];
        for (int i = 0; i < years.length; i++) {
            years[i] = FastMath.exp((first + i) * logRatio);
        }
        return new GeometricGrid(years, logRatio);
    }

    /** Every other time. */
    GeometricGrid coarse() {
        double[] kept = new double[years.length / 2 + 1];
        for (int i = 0; i < kept.length; i++) {
            kept[i] = years[2 * i];
        }
        return new GeometricGrid(kept, 2 * logRatio);
    }

    int size() {
        return years.length;
    }

    double years(int index) {
        return years[index];
    }

    double logRatio() {
        return logRatio;
    }

    /** The weights that turn a function g on the grid into (ξ0 ∗ g)(T), exactly. They stop at the expiry. */
    double[] convolutionWeights(ForwardVarianceCurve xi0, double expiry) {
        int last = 1;
        while (last < years.length - 1 && years[last] < expiry) {
            last++;
        }
        double[] weights = new double[last + 1];
        double[] knots = xi0.years();
        double[] variances = xi0.variances();
        int knot = knots.length - 1;
        double from = 0;
        double fromVariance = xi0.variance(expiry);
        for (int node = 0; node <= last; node++) {
            double end = Math.min(years[node], expiry);
            while (from < end) {
                while (knot >= 0 && expiry - knots[knot] <= from) {
                    knot--;
                }
                double to = knot < 0 ? end : Math.min(end, expiry - knots[knot]);
                double toVariance = knot < 0
                        ? fromVariance
                        : fromVariance + (variances[knot] - fromVariance) * (to - from) / (expiry - knots[knot] - from);
                double mass = 0.5 * (fromVariance + toVariance) * (to - from);
                double towardsNode = mass;
                if (node > 0) {
                    double centre = from + (to - from) * (1 + toVariance / (fromVariance + toVariance)) / 3;
                    towardsNode *= (centre - years[node - 1]) / (years[node] - years[node - 1]);
                    weights[node - 1] += mass - towardsNode;
                }
                weights[node] += towardsNode;
                from = to;
                fromVariance = toVariance;
            }
        }
        return weights;
    }
}
