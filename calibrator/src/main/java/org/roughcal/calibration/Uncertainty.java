package org.roughcal.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.roughcal.model.Model;
import org.roughcal.model.ParameterSpec;
import org.roughcal.run.Estimate;

/**
 * Standard errors from the curvature of the objective, with the ξ0 correction free to move.
 *
 * <p>The errors along one smile are the model's misfit rather than independent noise, so each expiry counts as one
 * observation. Counting quotes would give standard errors about ten times too small.
 */
final class Uncertainty {
    /** One over the variance of a uniform coordinate: all that is known of a parameter without any quote. */
    private static final double PRIOR_PRECISION = 12;
    /** Two standard errors either side then cover two fifths of the search range. */
    private static final double UNIDENTIFIED = 0.1;

    private static final double NEAR_BOUND = 0.002;
    private static final double SMALLEST_SCORE = 0.1;

    private Uncertainty() {}

    static List<Estimate> estimates(
            Model model, ParameterSpace space, Objective objective, Objective.Anchored fit, int expiries) {
        double[] point = fit.anchor();
        RealMatrix slopes = new Array2DRowRealMatrix(
                Stream.concat(
                                Arrays.stream(BoxLeastSquares.slopes(fit, point, fit.at(point), 0, space.size())),
                                Arrays.stream(objective.curveSlopes(point)))
                        .toArray(double[][]::new),
                false);
        double score = Math.max(SMALLEST_SCORE, fit.score());
        RealMatrix precision = slopes.multiplyTransposed(slopes)
                .scalarMultiply(expiries / (score * score))
                .add(MatrixUtils.createRealIdentityMatrix(point.length).scalarMultiply(PRIOR_PRECISION));
        RealMatrix covariance = new QRDecomposition(precision).getSolver().getInverse();
        double[] values = values(space, point);
        // A parameter may depend on several coordinates, where its range depends on other parameters.
        RealMatrix sensitivities = new Array2DRowRealMatrix(
                BoxLeastSquares.slopes(moved -> values(space, moved), point, values, 0, point.length), false);
        RealMatrix parameterCovariance = sensitivities.transposeMultiply(covariance.multiply(sensitivities));
        List<Estimate> estimates = new ArrayList<>();
        for (ParameterSpec parameter : model.parameters()) {
            int coordinate = space.indexOf(parameter);
            if (coordinate < 0) {
                estimates.add(new Estimate(parameter.name(), null, List.of("fixed")));
                continue;
            }
            List<String> flags = new ArrayList<>();
            if (Math.min(point[coordinate], 1 - point[coordinate]) < NEAR_BOUND) {
                flags.add("at-bound");
            }
            if (covariance.getEntry(coordinate, coordinate) > UNIDENTIFIED * UNIDENTIFIED) {
                flags.add("unidentified");
            }
            estimates.add(new Estimate(
                    parameter.name(),
                    Math.sqrt(parameterCovariance.getEntry(estimates.size(), estimates.size())),
                    flags));
        }
        return estimates;
    }

    private static double[] values(ParameterSpace space, double[] point) {
        return space.parameters(point).values().values().stream()
                .mapToDouble(Double::doubleValue)
                .toArray();
    }
}
