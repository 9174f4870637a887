package org.roughcal.simulation;

import java.util.Arrays;

/**
 * Arithmetic on rows of paths. Every row of a call has the same length, and {@code out} may also be an input.
 *
 * <p>Both implementations use only correctly rounded operations, in the same order, so they give the same bits on every
 * JDK, interpreted or compiled.
 */
public interface Lanes {
    /** The paths in a block: a few dozen rows of this length fit the first-level cache. */
    int WIDTH = 256;

    /** The largest b² of a skewed normal aZ + b(Z² − 1), as a share of its variance. */
    float LARGEST_HERMITE_SHARE = 0.25f;

    /** The least variance of a shock. */
    float SMALLEST_VARIANCE = 1e-20f;

    /** A cap on one shock, which keeps the rare exploding path finite in floats. */
    float LARGEST_SHOCK = 20;

    /** A sum over paths is kept in this many parts, whatever the vectors' width. Path i goes to part i modulo that. */
    int PARTIALS = 16;

    /** The vector implementation where the JVM offers it, and the scalar one otherwise. */
    Lanes FASTEST = LanesChoice.fastest();

    /** Sets every path of every row to the value. */
    static void fill(float[][] rows, float value) {
        for (float[] row : rows) {
            Arrays.fill(row, value);
        }
    }

    /**
     * Random bits whose leading {@code indexBits} are a keyed permutation of counter + offset, so that one batch takes each
     * value once. The key's low half is added last, which makes each result exactly uniform.
     */
    void shuffle(int[] out, int[] counters, int offset, int indexBits, long key);

    /** The bits as a fraction above 0 and at most 1. */
    void uniforms(float[] out, int[] bits);

    /** The smaller of x and y. */
    void min(float[] out, float[] x, float[] y);

    /** The standard normal quantile of {@code bits ^ mask}, read as a signed fraction, to a relative error of 2e-5. */
    void normals(float[] out, int[] bits, int mask);

    /** a·x + b·y + c. */
    void combine(float[] out, float a, float[] x, float b, float[] y, float c);

    /** a·x·y + z. */
    void multiplyAdd(float[] out, float a, float[] x, float[] y, float[] z);

    /** x / y. */
    default void divide(float[] out, float[] x, float[] y) {
        for (int i = 0; i < out.length; i++) {
            out[i] = x[i] / y[i];
        }
    }

    /** The square root of x. */
    void sqrt(float[] out, float[] x);

    /** x, kept between the bounds. */
    void clamp(float[] out, float[] x, float lower, float upper);

    /** exp(a·x + b·y + c) + z, with the exponent kept between about -69 and 42. */
    void expAdd(float[] out, float a, float[] x, float b, float[] y, float c, float[] z);

    /** base + Σ weights[i]·rows[i], over the weights. */
    void dot(float[] out, float base, float[] weights, float[][] rows);

    /** Sets states[i] to decays[i]·states[i] + gains[i]·shock, then out to base + direct·shock + Σ loads[i]·states[i]. */
    void convolve(
            float[] out,
            float base,
            float direct,
            float[] shock,
            float[] decays,
            float[] gains,
            float[] loads,
            float[][] states);

    /** Adds x² to the squares and weight·x to the sum. */
    void addSquare(float[] squares, float[] sum, float weight, float[] x);

    /**
     * The b that gives aZ + b(Z² − 1) the third moment 6 · variance · skew · slope. The variance is first kept positive.
     */
    void hermite(float[] out, float skew, float[] slope, float[] variance);

    /**
     * Turns b into the shock X = aZ + b(Z² − 1) of that variance, and adds −(1 + b)X − variance/2 to the log of a
     * martingale, in which bX stands for the part of −½∫V that moves with X.
     */
    void diffuse(float[] hermiteThenShock, float[] normal, float[] variance, float[] logSpot);

    /** The first index from the given one at which x is below y, or the length if there is none. */
    int firstBelow(float[] x, float[] y, int from);

    /** Writes each index at which x is below y, in order, and returns their number. Neither may be negative. */
    default int allBelow(int[] indexes, float[] x, float[] y) {
        int count = 0;
        for (int i = firstBelow(x, y, 0); i < x.length; i = firstBelow(x, y, i + 1)) {
            indexes[count++] = i;
        }
        return count;
    }

    /**
     * For each level, over the paths at which d = side · (x − level) is negative, adds the weights to {@link #PARTIALS}
     * sums, and weight · d to as many after them.
     */
    default void addPayoffs(float[] sums, float[] levels, float[] sides, float[] x, float[] weights) {
        for (int level = 0; level < levels.length; level++) {
            for (int part = 0; part < PARTIALS; part++) {
                float weight = 0;
                float payoff = 0;
                for (int i = part; i < x.length; i += PARTIALS) {
                    float distance = Math.fma(x[i], sides[level], -sides[level] * levels[level]);
                    float counted = Float.intBitsToFloat(
                            Float.floatToRawIntBits(weights[i]) & (Float.floatToRawIntBits(distance) >> 31));
                    weight += counted;
                    payoff = Math.fma(counted, distance, payoff);
                }
                sums[2 * PARTIALS * level + part] += weight;
                sums[2 * PARTIALS * level + PARTIALS + part] += payoff;
            }
        }
    }

    /** Whether this runs on the Vector API, which a model's own kernels may then use too. */
    default boolean usesVectors() {
        return false;
    }
}
