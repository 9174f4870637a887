package org.roughcal.simulation;

import java.util.Arrays;

/** One expiry's strikes. Where they are many, a table finds the interval of an outcome in constant time. */
final class Strikes {
    private static final int CELLS = 4096;
    /** Adding this leaves a small positive float, rounded, in the low bits of the sum. */
    private static final float ROUNDER = 0x1p23f;

    private final double[] given;
    private final int[] intervalsBelow;
    private final float[] upperBounds;
    private final int[] firstIntervals;
    private final float cellsPerUnit;
    private final float offset;

    Strikes(double[] given) {
        this.given = given.clone();
        double[] sorted = given.clone();
        Arrays.sort(sorted);
        intervalsBelow = new int[given.length];
        upperBounds = new float[given.length + 1];
        for (int i = 0; i < given.length; i++) {
            intervalsBelow[i] = Arrays.binarySearch(sorted, given[i]);
            upperBounds[i] = (float) sorted[i];
        }
        upperBounds[given.length] = Float.POSITIVE_INFINITY;
        firstIntervals = new int[areFew() ? 0 : CELLS];
        float range = areFew() ? 0 : upperBounds[given.length - 1] - upperBounds[0];
        cellsPerUnit = range > 0 ? (CELLS - 4) / range : 0;
        offset = range > 0 ? ROUNDER + 2 - upperBounds[0] * cellsPerUnit : ROUNDER;
        int filled = 0;
        for (int interval = 0; !areFew() && interval <= given.length; interval++) {
            float place = Math.fma(upperBounds[interval], cellsPerUnit, offset);
            int end = place < ROUNDER + CELLS - 1 ? Math.max(filled, cell(Math.max(ROUNDER, place)) + 1) : CELLS;
            Arrays.fill(firstIntervals, filled, end, interval);
            filled = end;
        }
    }

    boolean areFew() {
        return given.length <= PayoffSums.MOST_STRIKES;
    }

    int size() {
        return given.length;
    }

    double strike(int index) {
        return given[index];
    }

    /** The last interval that lies below the strike that was given at this index. */
    int intervalBelow(int index) {
        return intervalsBelow[index];
    }

    /** The strike at the top of an interval. */
    float bound(int interval) {
        return upperBounds[interval];
    }

    /** For each outcome the number of strikes below it, where those are not few. */
    void intervals(int[] out, float[] outcomes, float[] scratch) {
        Lanes.FASTEST.combine(scratch, cellsPerUnit, outcomes, 0, outcomes, offset);
        Lanes.FASTEST.clamp(scratch, scratch, ROUNDER, ROUNDER + CELLS - 1);
        for (int path = 0; path < out.length; path++) {
            int interval = firstIntervals[cell(scratch[path])];
            while (outcomes[path] > upperBounds[interval]) {
                interval++;
            }
            out[path] = interval;
        }
    }

    private static int cell(float place) {
        return Float.floatToRawIntBits(place) & (CELLS - 1);
    }
}
