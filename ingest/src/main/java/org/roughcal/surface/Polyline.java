package org.roughcal.surface;

import java.util.Arrays;
import java.util.SortedMap;

/** Straight lines between points whose abscissas rise, flat beyond the ends. */
final class Polyline {
    private final double[] xs;
    private final double[] ys;

    Polyline(double[] xs, double[] ys) {
        this.xs = xs;
        this.ys = ys;
    }

    static Polyline of(SortedMap<Double, Double> points) {
        return new Polyline(
                points.keySet().stream().mapToDouble(x -> x).toArray(),
                points.values().stream().mapToDouble(y -> y).toArray());
    }

    double first() {
        return xs[0];
    }

    double last() {
        return xs[xs.length - 1];
    }

    double at(double x) {
        int found = Arrays.binarySearch(xs, x);
        int above = found >= 0 ? found : -found - 1;
        if (above == 0 || above == xs.length) {
            return ys[Math.min(above, xs.length - 1)];
        }
        double share = (x - xs[above - 1]) / (xs[above] - xs[above - 1]);
        return ys[above - 1] + share * (ys[above] - ys[above - 1]);
    }
}
