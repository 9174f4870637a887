package org.roughcal.surface;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds stale quotes without a model. Every two of a quote's neighbours predict its vol by a straight line; the
 * median prediction ignores other stale quotes, and the scatter of the predictions allows for curvature and noise.
 */
final class Outliers {
    private static final int NEIGHBOURS = 8;
    private static final int MIN_POINTS = 5;
    private static final int MAX_PASSES = 12;
    private static final double RELATIVE_ALLOWANCE = 0.02;
    private static final double SCATTERS = 3;
    private static final double WIDE_SPREAD_RATIO = 6;

    private Outliers() {}

    static DraftSmile remove(DraftSmile smile, Findings findings) {
        List<VolPoint> points = smile.points();
        for (int pass = 0; pass < MAX_PASSES && points.size() >= MIN_POINTS; pass++) {
            List<VolPoint> kept = new ArrayList<>(points.size());
            for (int i = 0; i < points.size(); i++) {
                CleaningReason fault = isInLine(points, i) ? null : fault(points, i);
                if (fault == null) {
                    kept.add(points.get(i));
                } else {
                    findings.reject(fault, smile, points.get(i));
                }
            }
            if (kept.size() == points.size()) {
                break;
            }
            points = kept;
        }
        return smile.with(points);
    }

    /** How far the mid vol lies from what the neighbours predict. Needs three points. */
    static double distance(List<VolPoint> points, int index) {
        VolPoint point = points.get(index);
        return Math.abs(point.midVol() - Medians.of(predictions(neighbours(points, index), point)));
    }

    private static boolean isInLine(List<VolPoint> points, int index) {
        if (index == 0 || index == points.size() - 1) {
            return false;
        }
        VolPoint point = points.get(index);
        double between = points.get(index - 1).midVolTowards(points.get(index + 1), point.logStrike());
        return Math.abs(between - point.midVol()) < 0.25 * RELATIVE_ALLOWANCE * point.midVol();
    }

    private static @Nullable CleaningReason fault(List<VolPoint> points, int index) {
        VolPoint point = points.get(index);
        List<VolPoint> neighbours = neighbours(points, index);
        double[] predictions = predictions(neighbours, point);
        double predicted = Medians.of(predictions);
        double[] halfSpreads = new double[neighbours.size()];
        for (int i = 0; i < halfSpreads.length; i++) {
            halfSpreads[i] = neighbours.get(i).halfSpreadVol();
        }
        double usualHalfSpread = Medians.of(halfSpreads);
        double allowance = RELATIVE_ALLOWANCE * Math.abs(predicted)
                + SCATTERS * Medians.deviation(predictions, predicted)
                + usualHalfSpread
                + extrapolationAllowance(points, index, predicted);
        double miss = Math.abs(point.midVol() - predicted);
        if (miss > allowance + point.halfSpreadVol()) {
            return CleaningReason.STALE_OUTLIER;
        }
        return miss > allowance && point.halfSpreadVol() > WIDE_SPREAD_RATIO * usualHalfSpread
                ? CleaningReason.WIDE_SPREAD
                : null;
    }

    /** At an end every line errs the same way, so their scatter says too little. */
    private static double extrapolationAllowance(List<VolPoint> points, int index, double predicted) {
        if (index > 0 && index < points.size() - 1) {
            return 0;
        }
        VolPoint nearest = points.get(index == 0 ? 1 : index - 1);
        VolPoint second = points.get(index == 0 ? 2 : index - 2);
        double continued = nearest.midVolTowards(second, points.get(index).logStrike());
        return Math.abs(continued - predicted) + 0.5 * Math.abs(predicted - nearest.midVol());
    }

    private static List<VolPoint> neighbours(List<VolPoint> points, int index) {
        int from = Math.max(0, Math.min(index - NEIGHBOURS / 2, points.size() - NEIGHBOURS - 1));
        List<VolPoint> neighbours =
                new ArrayList<>(points.subList(from, Math.min(points.size(), from + NEIGHBOURS + 1)));
        neighbours.remove(index - from);
        return neighbours;
    }

    private static double[] predictions(List<VolPoint> neighbours, VolPoint point) {
        int count = neighbours.size();
        double[] predictions = new double[count * (count - 1) / 2];
        int next = 0;
        for (int i = 0; i < count; i++) {
            for (int j = 0; j < i; j++) {
                predictions[next++] = neighbours.get(i).midVolTowards(neighbours.get(j), point.logStrike());
            }
        }
        return predictions;
    }
}
