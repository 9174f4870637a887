package org.roughcal.calibration;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresBuilder;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresProblem;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;
import org.jspecify.annotations.Nullable;
import org.roughcal.input.BadInputException;

/** Hipparchus's Levenberg-Marquardt method on the unit box, with finite differences taken in parallel. */
final class BoxLeastSquares {
    private static final double DIFFERENCE = 0.004;
    /** A slight stiffness in every coordinate, or the method would stride along those that hardly matter. */
    private static final double STIFFNESS = 0.4;

    private static final double REFUSED_RESIDUAL = 1e3;
    private static final double ON_BOUND = 1e-9;

    /** A function to fit. It throws {@link BadInputException} at a point that the model refuses. */
    interface Residuals {
        double[] at(double[] point);

        /** These residuals, and one more for each leading coordinate's distance from the target. */
        default Residuals pulledTo(double[] target, double strength) {
            return point -> DoubleStream.concat(
                            Arrays.stream(at(point)),
                            IntStream.range(0, target.length)
                                    .mapToDouble(index -> strength * (point[index] - target[index])))
                    .toArray();
        }
    }

    private final Residuals residuals;
    private final double[][] steadySlopes;
    private double[] best;
    private double[] bestResiduals;

    private BoxLeastSquares(Residuals residuals, double[] start, double[][] steadySlopes) {
        this.steadySlopes = steadySlopes;
        this.residuals = residuals;
        best = start;
        bestResiduals = residuals.at(start);
    }

    /**
     * The best point seen in at most that many iterations, stopping when one gains less than the given share.
     *
     * @param steadySlopes derivatives in the trailing coordinates that change too little to be taken again; rows that they lack count as zero
     */
    static double[] minimise(
            Residuals residuals, double[] start, double[][] steadySlopes, int iterations, double tolerance) {
        return start.length == 0
                ? start
                : new BoxLeastSquares(residuals, start, steadySlopes).run(iterations, tolerance);
    }

    static double sumOfSquares(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value * value;
        }
        return sum;
    }

    /** The derivatives in a run of coordinates, by coordinate and residual; zero for a coordinate that cannot move either way. */
    static double[][] slopes(Residuals residuals, double[] point, double[] values, int from, int to) {
        return IntStream.range(from, to)
                .parallel()
                .mapToObj(coordinate -> {
                    for (double move : new double[] {-DIFFERENCE, DIFFERENCE}) {
                        double[] moved = point.clone();
                        moved[coordinate] += move;
                        double[] changed =
                                moved[coordinate] < 0 || moved[coordinate] > 1 ? null : attempt(residuals, moved);
                        if (changed != null) {
                            return IntStream.range(0, values.length)
                                    .mapToDouble(row -> (changed[row] - values[row]) / move)
                                    .toArray();
                        }
                    }
                    return new double[values.length];
                })
                .toArray(double[][]::new);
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

    private double[] run(int iterations, double tolerance) {
        int rows = bestResiduals.length + best.length;
        LeastSquaresProblem problem = new LeastSquaresBuilder()
                .start(best)
                .target(new double[rows])
                .model(this::value, this::jacobian)
                .lazyEvaluation(true)
                .parameterValidator(point -> point.map(BoxLeastSquares::intoBox))
                .checker((iteration, before, after) -> iteration >= iterations)
                .maxIterations(Integer.MAX_VALUE)
                .maxEvaluations(Integer.MAX_VALUE)
                .build();
        new LevenbergMarquardtOptimizer()
                .withInitialStepBoundFactor(0.3)
                .withCostRelativeTolerance(tolerance)
                .withParameterRelativeTolerance(2e-4)
                .optimize(problem);
        return best;
    }

    /** Rounding leaves a coordinate that was held on a bound a hair inside it. */
    private static double intoBox(double coordinate) {
        return coordinate < ON_BOUND ? 0 : coordinate > 1 - ON_BOUND ? 1 : coordinate;
    }

    private double[] value(double[] point) {
        double[] values = Arrays.equals(point, best) ? bestResiduals : attempt(residuals, point);
        if (values == null) {
            values = new double[bestResiduals.length];
            Arrays.fill(values, REFUSED_RESIDUAL);
        } else if (sumOfSquares(values) < sumOfSquares(bestResiduals)) {
            best = point.clone();
            bestResiduals = values;
        }
        return Arrays.copyOf(values, values.length + point.length);
    }

    private double[][] jacobian(double[] point) {
        double[] values = Arrays.copyOf(value(point), bestResiduals.length);
        double[][] slopes = Stream.concat(
                        Arrays.stream(slopes(residuals, point, values, 0, point.length - steadySlopes.length)),
                        Arrays.stream(steadySlopes).map(steady -> Arrays.copyOf(steady, values.length)))
                .toArray(double[][]::new);
        double[][] jacobian = new double[values.length + point.length][point.length];
        for (int coordinate = 0; coordinate < point.length; coordinate++) {
            double gradient = 0;
            for (int row = 0; row < values.length; row++) {
                gradient += slopes[coordinate][row] * values[row];
            }
            // A coordinate that presses on its bound is held there, so that the others plan without it.
            boolean held = (point[coordinate] == 0 && gradient > 0) || (point[coordinate] == 1 && gradient < 0);
            for (int row = 0; row < values.length && !held; row++) {
                jacobian[row][coordinate] = slopes[coordinate][row];
            }
            jacobian[values.length + coordinate][coordinate] = STIFFNESS;
        }
        return jacobian;
    }
}
