package org.roughcal.calibration;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.util.MathArrays;
import org.roughcal.model.Model;
import org.roughcal.model.Range;
import org.roughcal.run.Belief;
import org.roughcal.run.Calibration;
import org.roughcal.run.Parameters;

/**
 * What earlier days say of the parameters, as residuals: the prior of an extended Kalman filter.
 *
 * <p>The parameters are taken to walk at random in their {@link ParameterSpace#standard standard coordinates}. A day's
 * fit minimises its own cost plus the squared distance from the prior's mean, in the prior's metric. So a direction
 * that the quotes measure well follows them at once, and one that they hardly see stays where many days have put it.
 */
final class Prior implements BoxLeastSquares.Residuals {
    /** One over the variance of a uniform coordinate: all that is known of a parameter without any quote. */
    static final double VAGUE_PRECISION = 12;

    /** The deviation of a standard coordinate's move in one trading day. */
    private static final double DAILY_MOVE = 0.012;
    /** A further move, as a share of the range, without which a parameter would stick at the low end of a stretched one. */
    private static final double DAILY_SHARE = 0.008;
    /** Unless the prior is let go, a parameter meets a wall after this share of its range in a day. */
    private static final double LONGEST_SHARE = 0.125;

    private static final double WALL_STIFFNESS = 30;
    /** The deviation of a standard coordinate that is known only as an earlier day's value. */
    private static final double BARE_DEVIATION = 0.05;

    private static final double TRADING_DAYS_A_DAY = 252 / 365.0;

    private final ParameterSpace space;
    private final ParameterSpace standard;
    private final int[] free;
    private final double[] mean;
    /** Its product with its transpose is the precision of the free parameters' standard coordinates. */
    private final RealMatrix root;

    private Prior(ParameterSpace space, ParameterSpace standard, int[] free, double[] mean, RealMatrix root) {
        this.space = space;
        this.standard = standard;
        this.free = free;
        this.mean = mean;
        this.root = root;
    }

    /** The belief's residuals, whose squares add up to χ². */
    static Prior of(Model model, ParameterSpace space, Belief belief) {
        ParameterSpace standard = ParameterSpace.standard(model);
        RealMatrix inverse = inverse(standard.slopes(belief.mean()));
        RealMatrix covariance = inverse.multiply(matrix(belief)).multiplyTransposed(inverse);
        return of(model, space, belief.mean(), covariance);
    }

    /** The residuals of knowing only that each parameter lies in its usual range, centred on the given values. */
    static Prior vague(Model model, ParameterSpace space, Parameters centre) {
        return of(
                model,
                space,
                centre,
                MatrixUtils.createRealIdentityMatrix(model.parameters().size()).scalarMultiply(1 / VAGUE_PRECISION));
    }

    private static Prior of(Model model, ParameterSpace space, Parameters centre, RealMatrix covariance) {
        ParameterSpace standard = ParameterSpace.standard(model);
        int[] free = IntStream.range(0, model.parameters().size())
                .filter(index -> space.indexOf(model.parameters().get(index)) >= 0)
                .toArray();
        RealMatrix root = free.length == 0
                ? new Array2DRowRealMatrix()
                : inverse(new CholeskyDecomposition(covariance.getSubMatrix(free, free), Double.MAX_VALUE, 0).getL());
        return new Prior(space, standard, free, standard.unboundedCoordinates(centre), root);
    }

    /** A belief from parameters alone, whose usual score is not known. */
    static Belief around(Model model, Parameters parameters) {
        int size = model.parameters().size();
        Parameters ordered = model.valued(model.parameters().stream()
                .mapToDouble(spec -> parameters.get(spec.name()))
                .toArray());
        return widened(
                model, belief(ordered, MatrixUtils.createRealMatrix(size, size), 0), BARE_DEVIATION * BARE_DEVIATION);
    }

    /** An earlier run's posterior, widened by the random walk up to the given day. */
    static Belief carried(Model model, Calibration earlier, LocalDate date) {
        Belief posterior = earlier.posterior();
        long days = ChronoUnit.DAYS.between(earlier.date(), date);
        // A weekend, long or short, counts as one day.
        double tradingDays = days <= 4 ? 1 : TRADING_DAYS_A_DAY * days;
        return widened(
                model,
                posterior == null ? around(model, earlier.parameters()) : posterior,
                tradingDays * DAILY_MOVE * DAILY_MOVE);
    }

    static Belief belief(Parameters mean, RealMatrix covariance, double usualScore) {
        return new Belief(
                mean,
                Arrays.stream(covariance.getData())
                        .flatMapToDouble(Arrays::stream)
                        .boxed()
                        .toList(),
                usualScore);
    }

    static RealMatrix inverse(RealMatrix matrix) {
        return new QRDecomposition(matrix).getSolver().getInverse();
    }

    private static Belief widened(Model model, Belief belief, double variance) {
        RealMatrix slopes = ParameterSpace.standard(model).slopes(belief.mean());
        RealMatrix shares = MatrixUtils.createRealDiagonalMatrix(MathArrays.scale(
                DAILY_SHARE / DAILY_MOVE, ParameterSpace.standard(model).widths(belief.mean())));
        RealMatrix walk = slopes.multiplyTransposed(slopes).add(shares.multiply(shares));
        return belief(belief.mean(), matrix(belief).add(walk.scalarMultiply(variance)), belief.usualScore());
    }

    private static RealMatrix matrix(Belief belief) {
        int size = belief.mean().values().size();
        double[][] rows = new double[size][size];
        for (int index = 0; index < size * size; index++) {
            rows[index / size][index % size] = belief.covariance().get(index);
        }
        return new Array2DRowRealMatrix(rows, false);
    }

    /**
     * Residuals that rise steeply once a parameter has moved too far from the belief's. A normal prior alone would let
     * one that is poorly known leap. The distance grows with the days since the belief was formed, which show in how
     * well even its best-known direction is known.
     */
    BoxLeastSquares.Residuals walls(Model model, Parameters centre) {
        double sharpest = IntStream.range(0, free.length)
                .mapToDouble(column -> root.getColumnVector(column).getNorm())
                .max()
                .orElse(1);
        double longest = LONGEST_SHARE * Math.max(1, 1 / (2.5 * DAILY_MOVE * sharpest));
        return point -> {
            Parameters moved = space.parameters(point);
            return Arrays.stream(free)
                    .mapToDouble(index -> {
                        String name = model.parameters().get(index).name();
                        Range range = model.parameters().get(index).usualRange();
                        return WALL_STIFFNESS
                                * Math.max(
                                        0,
                                        Math.abs(moved.get(name) - centre.get(name)) / (range.upper() - range.lower())
                                                - longest);
                    })
                    .toArray();
        };
    }

    /** The same residuals, multiplied. */
    Prior times(double factor) {
        return free.length == 0 ? this : new Prior(space, standard, free, mean, root.scalarMultiply(factor));
    }

    @Override
    public double[] at(double[] point) {
        double[] coordinates = standard.unboundedCoordinates(space.parameters(point));
        double[] moves = Arrays.stream(free)
                .mapToDouble(index -> coordinates[index] - mean[index])
                .toArray();
        return free.length == 0 ? moves : root.operate(moves);
    }
}
