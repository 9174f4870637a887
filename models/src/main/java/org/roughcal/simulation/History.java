package org.roughcal.simulation;

/**
 * The convolution of a kernel with one shock per step, in time that does not grow with the steps. Each shock is spread
 * evenly over its step. Slow exponentials keep a state; fast ones matter only for the latest shock, and act directly.
 *
 * <p>This class plans the coefficients step by step, and follows the states' covariance so that a scheme can match its
 * moments exactly.
 */
public final class History {
    private final ExponentialSum kernel;
    private final int stateCount;
    private final double[][] covariance;
    private final double[] decays;
    /** What a unit shock over the latest step leaves in each term. */
    private final double[] gains;

    private double shockVariance;
    private double latestLength;

    /** A history whose steps are at least that long. */
    public History(ExponentialSum kernel, double shortestStep) {
        this.kernel = kernel;
        stateCount = kernel.termsOutlasting(shortestStep);
        covariance = new double[stateCount][stateCount];
        decays = new double[stateCount];
        gains = new double[kernel.size()];
    }

    /** The rows of state that a block of paths needs. */
    public int stateCount() {
        return stateCount;
    }

    /** Moves on by a step whose shock has mean zero, whatever came before, and the given variance. */
    public void advance(double length, double variance) {
        shockVariance = variance;
        latestLength = length;
        for (int term = 0; term < gains.length; term++) {
            gains[term] = ExponentialSum.meanDecay(kernel.rate(term) * length);
        }
        for (int row = 0; row < stateCount; row++) {
            decays[row] = ExponentialSum.decay(kernel.rate(row) * length);
            for (int column = 0; column <= row; column++) {
                covariance[row][column] =
                        decays[row] * decays[column] * covariance[row][column] + gains[row] * gains[column] * variance;
            }
        }
    }

    /** The convolution of the shocks so far, averaged over a span that starts some time after the latest step. */
    public Reading read(double delay, double span) {
        double[] loads = new double[stateCount];
        // The point mass only reaches the very end of the latest step.
        double direct = delay + span == 0 ? kernel.pointMass() / latestLength : 0;
        double response = direct;
        for (int term = 0; term < gains.length; term++) {
            double load = kernel.weight(term)
                    * ExponentialSum.meanDecay(kernel.rate(term) * span)
                    * ExponentialSum.decay(kernel.rate(term) * delay);
            response += load * gains[term];
            if (term < stateCount) {
                loads[term] = load;
            } else {
                direct += load * gains[term];
            }
        }
        double variance = direct * (2 * response - direct) * shockVariance;
        for (int row = 0; row < stateCount; row++) {
            for (int column = 0; column <= row; column++) {
                variance += (row == column ? 1 : 2) * loads[row] * loads[column] * covariance[row][column];
            }
        }
        return new Reading(floats(decays), floats(gains), floats(loads), (float) direct, response, variance);
    }

    private float[] floats(double[] values) {
        float[] floats = new float[stateCount];
        for (int term = 0; term < stateCount; term++) {
            // Subnormal floats are slow.
            floats[term] = Math.abs(values[term]) < 1e-12 ? 0 : (float) values[term];
        }
        return floats;
    }

    /** One planned value of the convolution. */
    public static final class Reading {
        private final float[] decays;
        private final float[] gains;
        private final float[] loads;
        private final float[] decayedLoads;
        private final float direct;
        private final double response;
        private final double variance;

        private Reading(float[] decays, float[] gains, float[] loads, float direct, double response, double variance) {
            this.decays = decays;
            this.gains = gains;
            this.loads = loads;
            decayedLoads = new float[loads.length];
            for (int term = 0; term < loads.length; term++) {
                decayedLoads[term] = loads[term] * decays[term];
            }
            this.direct = direct;
            this.response = response;
            this.variance = variance;
        }

        /** The value's derivative in the latest shock. */
        public double response() {
            return response;
        }

        /** The value's variance. */
        public double variance() {
            return variance;
        }

        /** Takes the latest shock into the states, and gives base + the value. */
        public void advance(float[] out, float base, float[] shock, float[][] states) {
            Lanes.FASTEST.convolve(out, base, direct, shock, decays, gains, loads, states);
        }

        /** Gives base + the value, and leaves the states as they are, still without the latest shock. */
        public void peek(float[] out, float base, float[] shock, float[][] states) {
            Lanes.FASTEST.dot(out, base, decayedLoads, states);
            Lanes.FASTEST.combine(out, 1, out, (float) response, shock, 0);
        }
    }
}
