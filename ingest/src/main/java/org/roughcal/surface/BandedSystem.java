package org.roughcal.surface;

/** Symmetric positive definite normal equations whose entries lie near the diagonal. */
final class BandedSystem {
    private final int width;
    // Row i holds the entries from the diagonal leftwards.
    private final double[][] rows;
    private final double[] gradient;

    BandedSystem(int size, int width) {
        this.width = width;
        rows = new double[size][width];
        gradient = new double[size];
    }

    /** Adds a term that depends on one combination of consecutive unknowns, given its slope and curvature in that. */
    void add(int first, double[] direction, double slope, double curvature) {
        for (int i = 0; i < direction.length; i++) {
            gradient[first + i] += slope * direction[i];
            double[] row = rows[first + i];
            double scaled = curvature * direction[i];
            for (int j = 0; j <= i; j++) {
                row[i - j] += scaled * direction[j];
            }
        }
    }

    /** The rate at which the sum of the terms changes along a step. */
    double slopeAlong(double[] step) {
        double slope = 0;
        for (int i = 0; i < step.length; i++) {
            slope += gradient[i] * step[i];
        }
        return slope;
    }

    /** Newton's step, by a Cholesky factorisation that overwrites the matrix. */
    double[] newtonStep() {
        int size = rows.length;
        double[] step = new double[size];
        for (int i = 0; i < size; i++) {
            int first = Math.max(0, i - width + 1);
            // Keeps the pivot positive when a constraint's term swamps the rest.
            double leastPivot = 1e-15 * rows[i][0] + Double.MIN_NORMAL;
            double rest = -gradient[i];
            for (int j = first; j <= i; j++) {
                double sum = rows[i][i - j];
                for (int k = first; k < j; k++) {
                    sum -= rows[i][i - k] * rows[j][j - k];
                }
                if (j < i) {
                    rows[i][i - j] = sum / rows[j][0];
                    rest -= rows[i][i - j] * step[j];
                } else {
                    rows[i][0] = Math.sqrt(Math.max(sum, leastPivot));
                }
            }
            step[i] = rest / rows[i][0];
        }
        for (int i = size - 1; i >= 0; i--) {
            for (int j = i + 1; j < Math.min(size, i + width); j++) {
                step[i] -= rows[j][j - i] * step[j];
            }
            step[i] /= rows[i][0];
        }
        return step;
    }
}
