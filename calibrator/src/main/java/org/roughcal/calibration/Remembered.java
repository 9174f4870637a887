package org.roughcal.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.hipparchus.util.MathArrays;

/** Residuals that are worked out once for each point, and whose slopes may also serve the points close by. */
final class Remembered implements BoxLeastSquares.Residuals {
    /** Within this distance, slopes change by less than their own noise. */
    private static final double REACH = 0.04;

    private final BoxLeastSquares.Residuals residuals;
    private final double reach;
    private final List<Known<double[]>> values = new CopyOnWriteArrayList<>();
    private final List<Known<double[][]>> slopes = new CopyOnWriteArrayList<>();

    @SuppressWarnings("ArrayRecordComponent")
    private record Known<T>(double[] point, T result) {}

    private Remembered(BoxLeastSquares.Residuals residuals, double reach) {
        this.residuals = residuals;
        this.reach = reach;
    }

    /** Changes no result, so threads may share it. */
    static Remembered exactly(BoxLeastSquares.Residuals residuals) {
        return new Remembered(residuals, 0);
    }

    /** Takes the residuals at one point as known. Its slopes depend on what was asked before, so it is for one thread. */
    static Remembered around(BoxLeastSquares.Residuals residuals, double[] point, double[] known) {
        Remembered nearby = new Remembered(residuals, REACH);
        nearby.values.add(new Known<>(point, known));
        return nearby;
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
            if (MathArrays.distanceInf(slopes.get(index).point(), point) <= reach) {
                return slopes.get(index).result();
            }
        }
        double[][] found = residuals.slopes(point, valuesThere);
        slopes.add(new Known<>(point, found));
        return found;
    }
}
