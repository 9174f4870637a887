package org.roughcal.calibration;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.roughcal.input.BadInputException;

/**
 * Levenberg and Marquardt's method on the unit box. Slopes cost a simulation for each coordinate and a step only one, so
 * each set of slopes serves several steps, and a step that leaves a curved valley is bent back into it. Hipparchus's
 * optimiser allows neither that nor bounds.
 */
final class BoxLeastSquares {
    static final double DIFFERENCE = 0.004;

    /** A slight stiffness in every coordinate, or the method would stride along those that hardly matter. */
    private static final double LEAST_DAMPING = 0.03;

    private static final double FIRST_DAMPING = 0.5;
    /** A close fit must stay free to come closer, so no caller's stiffness counts for more than this multiple of the cost. */
    private static final double STIFFEST = 10;

    private static final double LONGEST_STEP = 0.3;
    private static final int STEPS_PER_SLOPES = 5;
    /** A step that gains less than this share of its promise is bent. */
    private static final double POOR = 0.5;

    private static final int MOST_FAILURES = 2;

    /** A function to fit. It throws {@link BadInputException} at a point that the model refuses. */
    interface Residuals {
        double[] at(double[] point);

        /** The derivatives at a point that has these residuals, by coordinate and residual. Not to be changed. */
        default double[][] slopes(double[] point, double[] values) {
            return IntStream.range(0, point.length)
                    .parallel()
                    .mapToObj(coordinate -> slope(this, point, values, coordinate))
                    .toArray(double[][]::new);
        }

        /** These residuals, and then some that are cheap to differentiate. */
        default Residuals and(Residuals more) {
            Residuals first = this;
            return new Residuals() {
                @Override
                public double[] at(double[] point) {
                    return joined(first.at(point), more.at(point));
                }

                @Override
                public double[][] slopes(double[] point, double[] values) {
                    double[] extra = more.at(point);
                    double[][] slopes = first.slopes(point, Arrays.copyOf(values, values.length - extra.length));
                    return IntStream.range(0, point.length)
                            .mapToObj(coordinate -> joined(slopes[coordinate], slope(more, point, extra, coordinate)))
                            .toArray(double[][]::new);
                }
            };
        }
    }

    private final Residuals residuals;
    private final double stiffness;
    private double[] point;
    private double[] values;
    private double damping = FIRST_DAMPING;

    @SuppressWarnings("ArrayRecordComponent")
    private record Trial(double[] point, double @Nullable [] values) {
        double cost() {
            return values == null ? Double.POSITIVE_INFINITY : sumOfSquares(values);
        }
    }

    private BoxLeastSquares(Residuals residuals, double[] start, double stiffness) {
        this.residuals = residuals;
        this.stiffness = stiffness;
        point = start;
        values = residuals.at(start);
    }

    /**
     * The best point seen with at most that many sets of slopes, stopping when one gains less than the given share.
     *
     * @param stiffness the least cost of a step's squared length, which keeps it from following noise in the slopes
     */
    static double[] minimise(Residuals residuals, double[] start, int iterations, double tolerance, double stiffness) {
        BoxLeastSquares search = new BoxLeastSquares(residuals, start, stiffness);
        for (int iteration = 0; iteration < iterations && start.length > 0; iteration++) {
            double before = sumOfSquares(search.values);
            search.iterate(tolerance);
            if (sumOfSquares(search.values) >= (1 - tolerance) * before) {
                break;
            }
        }
        return search.point;
    }

    static double sumOfSquares(double[] values) {
        return dot(values, values);
    }

    static double dot(double[] left, double[] right) {
        double sum = 0;
        for (int i = 0; i < left.length; i++) {
            sum += left[i] * right[i];
        }
        return sum;
    }

    static double[] joined(double[] first, double[] second) {
        double[] both = Arrays.copyOf(first, first.length + second.length);
        System.arraycopy(second, 0, both, first.length, second.length);
        return both;
    }

    /** The derivatives in one coordinate; zero if it cannot move either way. */
    static double[] slope(Residuals residuals, double[] point, double[] values, int coordinate) {
        return slope(residuals, point, values, coordinate, DIFFERENCE);
    }

    /** The same over another difference. */
    static double[] slope(Residuals residuals, double[] point, double[] values, int coordinate, double difference) {
        double[] slope = new double[values.length];
        for (double move : new double[] {-difference, difference}) {
            double[] moved = point.clone();
            moved[coordinate] += move;
            double[] changed = moved[coordinate] < 0 || moved[coordinate] > 1 ? null : attempt(residuals, moved);
            if (changed != null) {
                Arrays.setAll(slope, row -> (changed[row] - values[row]) / move);
                break;
            }
        }
        return slope;
    }

    /** The residuals, or null where the model refuses the point or gives no finite answer. */
    static double @Nullable [] attempt(Residuals residuals, double[] point) {
        try {
            double[] values = residuals.at(point);
            return Double.isFinite(sumOfSquares(values)) ? values : null;
        } catch (BadInputException refused) {
            return null;
        }
    }

    /** The damped Gauss-Newton step's end. A coordinate that would leave the box stops on it, and the rest plan again. */
    static double[] step(double[][] slopes, double[] point, double[] values, double damping) {
        int size = point.length;
        double[][] curvature = new double[size][size];
        double[] gradient = new double[size];
        double[] end = point.clone();
        boolean[] held = new boolean[size];
        for (int row = 0; row < size; row++) {
            gradient[row] = dot(slopes[row], values);
            held[row] = (point[row] == 0 && gradient[row] > 0) || (point[row] == 1 && gradient[row] < 0);
            for (int column = 0; column <= row; column++) {
                curvature[row][column] = dot(slopes[row], slopes[column]);
                curvature[column][row] = curvature[row][column];
            }
            curvature[row][row] += damping + 1e-12 * curvature[row][row];
        }
        for (int outside = 0; outside >= 0; ) {
            double[][] system = new double[size][size];
            double[] right = new double[size];
            for (int row = 0; row < size; row++) {
                system[row][row] = 1;
                right[row] = held[row] ? end[row] - point[row] : -gradient[row];
                for (int column = 0; column < size && !held[row]; column++) {
                    if (held[column]) {
                        right[row] -= curvature[row][column] * (end[column] - point[column]);
                    } else {
                        system[row][column] = curvature[row][column];
                    }
                }
            }
            double[] move = new CholeskyDecomposition(new Array2DRowRealMatrix(system, false), 1, 0)
                    .getSolver()
                    .solve(new ArrayRealVector(right, false))
                    .toArray();
            outside = -1;
            double worst = 0;
            for (int row = 0; row < size; row++) {
                if (!held[row]) {
                    end[row] = Math.max(0, Math.min(1, point[row] + move[row]));
                    double cutShare = (end[row] == 0 || end[row] == 1) && move[row] != 0
                            ? 1 - (end[row] - point[row]) / move[row]
                            : 0;
                    if (cutShare > worst) {
                        worst = cutShare;
                        outside = row;
                    }
                }
            }
            if (outside >= 0) {
                held[outside] = true;
            }
        }
        return end;
    }

    private void iterate(double tolerance) {
        double[][] slopes = residuals.slopes(point, values);
        boolean moved = false;
        int failures = 0;
        for (int step = 0; step < (moved ? 1 : 2) * STEPS_PER_SLOPES && failures <= MOST_FAILURES; step++) {
            double cost = sumOfSquares(values);
            damping = Math.max(damping, Math.min(STIFFEST, stiffness / cost));
            double[] end = boundedStep(slopes, cost);
            double promised = cost - sumOfSquares(predicted(slopes, end));
            if (!(promised > (moved ? 0.5 : 0.1) * tolerance * cost)) {
                return;
            }
            Trial trial = new Trial(end, attempt(residuals, end));
            if (cost - trial.cost() < POOR * promised) {
                trial = bent(slopes, trial, cost);
            }
            double ratio = (cost - trial.cost()) / promised;
            damping = ratio < 0
                    ? 5 * damping
                    : ratio < 0.3 ? 2 * damping : ratio > 0.7 ? Math.max(LEAST_DAMPING, damping / 3) : damping;
            if (trial.values() != null && ratio > 0) {
                point = trial.point();
                values = trial.values();
                moved = true;
            } else if (moved) {
                failures++;
            }
        }
        if (failures > MOST_FAILURES) {
            // The slopes are stale, which is no reason to distrust the next ones.
            damping /= 2.5;
        }
    }

    /** The better of a trial and its second-order correction: the same step, planned with what the slopes missed there. */
    private Trial bent(double[][] slopes, Trial straight, double cost) {
        if (straight.values() == null) {
            return straight;
        }
        double[] missed = MathArrays.ebeSubtract(straight.values(), predicted(slopes, straight.point()));
        double[] end = step(slopes, point, MathArrays.ebeAdd(values, missed), damping * cost + 1e-12);
        Trial bent = new Trial(end, attempt(residuals, end));
        return bent.cost() < straight.cost() ? bent : straight;
    }

    private double[] predicted(double[][] slopes, double[] end) {
        double[] predicted = values.clone();
        for (int coordinate = 0; coordinate < end.length; coordinate++) {
            addMultiple(predicted, end[coordinate] - point[coordinate], slopes[coordinate]);
        }
        return predicted;
    }

    private double[] boundedStep(double[][] slopes, double cost) {
        double[] end = step(slopes, point, values, damping * cost + 1e-12);
        while (MathArrays.distanceInf(end, point) > LONGEST_STEP) {
            damping *= 2;
            end = step(slopes, point, values, damping * (cost + 1e-12) + 1e-12);
        }
        return end;
    }

    private static void addMultiple(double[] sum, double factor, double[] values) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * values[i];
        }
    }
}
