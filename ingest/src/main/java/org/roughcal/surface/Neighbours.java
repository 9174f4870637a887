package org.roughcal.surface;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The quotes around one quote, every two of which predict its vol by a straight line in log-strike. */
record Neighbours(VolPoint point, List<VolPoint> others) {
    static final int USUAL_COUNT = 8;

    private static final double RELATIVE_ALLOWANCE = 0.02;
    private static final double SCATTERS = 3;
    private static final double WIDE_SPREAD_RATIO = 6;

    /** Up to {@code count} of the points nearest in rank to the one at the index. */
    static Neighbours of(List<VolPoint> points, int index, int count) {
        int from = Math.max(0, Math.min(index - count / 2, points.size() - count - 1));
        List<VolPoint> others = new ArrayList<>(points.subList(from, Math.min(points.size(), from + count + 1)));
        return new Neighbours(others.remove(index - from), others);
    }

    /** How far the mid vol lies from the median prediction. */
    double distance() {
        return Math.abs(point.midVol() - Medians.of(repeatedMedians()));
    }

    /** Stands until half the neighbours are stale themselves, but mistakes a sharp bend for a fault. */
    boolean isSuspect() {
        return fault(repeatedMedians()) != null;
    }

    /** For sound neighbours, where the scatter of all their lines measures the bend and the noise. */
    @Nullable
    CleaningReason fault() {
        int count = others.size();
        double[] lines = new double[count * (count - 1) / 2];
        int next = 0;
        for (int i = 0; i < count; i++) {
            for (int j = 0; j < i; j++) {
                lines[next++] = line(i, j);
            }
        }
        return fault(lines);
    }

    private @Nullable CleaningReason fault(double[] predictions) {
        double predicted = Medians.of(predictions);
        double[] halfSpreads = new double[others.size()];
        for (int i = 0; i < halfSpreads.length; i++) {
            halfSpreads[i] = others.get(i).halfSpreadVol();
        }
        double usualHalfSpread = Medians.of(halfSpreads);
        double allowance = RELATIVE_ALLOWANCE * Math.abs(predicted)
                + SCATTERS * Medians.deviation(predictions, predicted)
                + usualHalfSpread
                + extrapolationAllowance(predicted);
        double miss = Math.abs(point.midVol() - predicted);
        if (miss > allowance + point.halfSpreadVol()) {
            return CleaningReason.STALE_OUTLIER;
        }
        return miss > allowance && point.halfSpreadVol() > WIDE_SPREAD_RATIO * usualHalfSpread
                ? CleaningReason.WIDE_SPREAD
                : null;
    }

    /** Past an end every line errs the same way, so their scatter says too little. */
    private double extrapolationAllowance(double predicted) {
        int last = others.size() - 1;
        boolean lowest = point.strike() < others.get(0).strike();
        if (!lowest && point.strike() < others.get(last).strike()) {
            return 0;
        }
        double continued = lowest ? line(0, 1) : line(last, last - 1);
        return Math.abs(continued - predicted)
                + 0.5 * Math.abs(predicted - others.get(lowest ? 0 : last).midVol());
    }

    /** For each neighbour, the median of its lines through the others. */
    private double[] repeatedMedians() {
        double[] medians = new double[others.size()];
        double[] lines = new double[others.size() - 1];
        for (int i = 0; i < medians.length; i++) {
            for (int j = 0; j < lines.length; j++) {
                lines[j] = line(i, j < i ? j : j + 1);
            }
            medians[i] = Medians.of(lines);
        }
        return medians;
    }

    private double line(int first, int second) {
        return others.get(first).midVolTowards(others.get(second), point.logStrike());
    }
}
