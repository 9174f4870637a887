package org.roughcal.simulation;

import java.util.Arrays;

/** One expiry's strikes, with a table that finds the interval of an outcome in constant time. */
final class Strikes {
    private static final int CELLS_PER_STRIKE = 64;
    private static final int MAX_CELLS = 4096;

    private final double[] given;
    private final double[] sorted;
    private final float[] upperBounds;
    private final int[] firstIntervals;
    private final float lowest;
    private final float cellsPerUnit;

    Strikes(double[] given) {
        this.given = given.clone();
        sorted = given.clone();
        Arrays.sort(sorted);
        upperBounds = new float[sorted.length + 1];
        for (int i = 0; i < sorted.length; i++) {
            upperBounds[i] = (float) sorted[i];
        }
        upperBounds[sorted.length] = Float.POSITIVE_INFINITY;
        firstIntervals = new int[Math.min(MAX_CELLS, CELLS_PER_STRIKE * sorted.length) + 3];
        float range = sorted.length == 0 ? 0 : upperBounds[sorted.length - 1] - upperBounds[0];
        cellsPerUnit = range > 0 ? (firstIntervals.length - 3) / range : 0;
        lowest = range > 0 ? upperBounds[0] - 1.5f / cellsPerUnit : 0;
        int interval = 0;
        for (int cell = 0; cell < firstIntervals.length; cell++) {
            while (interval < sorted.length && cell(upperBounds[interval]) < cell) {
                interval++;
            }
            firstIntervals[cell] = interval;
        }
    }

    int size() {
        return given.length;
    }

    double strike(int index) {
        return given[index];
    }

    /** The last interval that lies below the strike that was given at this index. */
    int intervalBelow(int index) {
        return Arrays.binarySearch(sorted, given[index]);
    }

    /** The number of strikes below the outcome. */
    int interval(float outcome) {
        int interval = firstIntervals[cell(outcome)];
        while (outcome > upperBounds[interval]) {
            interval++;
        }
        return interval;
    }

    private int cell(float outcome) {
        return Math.max(0, Math.min(firstIntervals.length - 1, (int) ((outcome - lowest) * cellsPerUnit)));
    }
}
