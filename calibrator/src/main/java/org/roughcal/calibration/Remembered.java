package org.roughcal.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.util.MathArrays;

/** Residuals that are worked out once for each point, and whose slopes also serve the points close by. For one thread. */
final class Remembered implements BoxLeastSquares.Residuals {
    /** Within this distance, slopes change by less than their own noise. */
    private static final double REACH = 0.04;

    private final BoxLeastSquares.Residuals residuals;
    private final List<Known<double[]>> values = new ArrayList<>();
    private final List<Known<double[][]>> slopes = new ArrayList<>();

    @SuppressWarnings("ArrayRecordComponent")
    private record Known<T>(double[] point, T result) {}

    /** Takes the residuals at one point as known. */
    Remembered(BoxLeastSquares.Residuals residuals, double[] point, double[] known) {
        this.residuals = residuals;
        values.add(new Known<>(point, known));
    }

    /** Takes over the slopes of residuals that differ from these only by a constant, and by noise. */
    void inheritSlopes(Remembered other) {
        slopes.addAll(other.slopes);
    }

    /** Lets the latest slopes serve that point too, however far it is. */
    void keepSlopesFor(double[] point) {
        if (!slopes.isEmpty()) {
            slopes.add(new Known<>(point, slopes.get(slopes.size() - 1).result()));
        }
    }

    @Override
    public double[] at(double[] point) {
        for (Known<double[]> known : values) {
            if (Arrays.equals(known.point(), point)) {
                return known.result();
            }
        }
        double[] found = residuals.at(point);
        values.add(new Known<>(point, found));
        return found;
    }

    @Override
    public double[][] slopes(double[] point, double[] valuesThere) {
        for (int index = slopes.size() - 1; index >= 0; index--) {
            if (MathArrays.distanceInf(slopes.get(index).point(), point) <= REACH) {
                return slopes.get(index).result();
            }
        }
        double[][] found = residuals.slopes(point, valuesThere);
        slopes.add(new Known<>(point, found));
        return found;
    }
}
