package org.roughcal.asymptotics;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.util.MathArrays;

/** The Ritz method: the shortest vector of basis coefficients on which a functional of the path takes a given value. */
final class Ritz {
    private static final int MOST_ITERATIONS = 150;
    private static final double LAST_STEP = 1e-7;

    private final Function<double[], Jet> functional;
    private final double longestStep;
    private final List<double[]> starts = new ArrayList<>();

    /** The paths have the mixture's factors first, and may have more. */
    Ritz(FactorMixture mixture, int pathFactors, Function<double[], Jet> functional) {
        this.functional = functional;
        longestStep = 1 / mixture.largestLoading();
        starts.add(new double[pathFactors * Basis.SIZE]);
        // Far from the money, raising one component alone can be cheaper than moving them all.
        for (int component = 0; mixture.components() > 1 && component < mixture.components(); component++) {
            double square = mixture.covariance(component, component);
            double[] start = new double[pathFactors * Basis.SIZE];
            for (int factor = 0; square > 0 && factor < mixture.factors(); factor++) {
                start[factor * Basis.SIZE] = 2 * mixture.loading(component)[factor] / square;
            }
            starts.add(start);
        }
    }

    /**
     * A most likely path.
     *
     * @param rate half its squared length
     * @param slope the rate's derivative in the target
     * @param determinant that of the Lagrangian's Hessian along the constraint, which is positive
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Optimum(double[] path, double rate, double slope, double determinant) {}

    /** Empty where no path reaches the target, or none that does is a strict minimum. */
    Optional<Optimum> minimise(double target) {
        return starts.stream()
                .flatMap(start -> descend(start.clone(), target).stream())
                .min(Comparator.comparingDouble(Optimum::rate));
    }

    /** Newton's method on the optimality conditions, with plain gradient steps wherever the Hessian is indefinite. */
    private Optional<Optimum> descend(double[] path, double target) {
        boolean settled = false;
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            Jet jet = functional.apply(path);
            double length = MathArrays.safeNorm(jet.gradient());
            if (!(length > 1e-12)) {
                break;
            }
            double[] normal = MathArrays.scale(1 / length, jet.gradient());
            double[] bend = Jet.times(jet.hessian(), normal);
            double slope = Jet.dot(normal, path) / length;
            Optional<CholeskyDecomposition> curvature = tangentHessian(jet.hessian(), slope, normal, bend);
            if (settled) {
                double rate = 0.5 * Jet.dot(path, path);
                return curvature.map(positive -> new Optimum(path, rate, slope, positive.getDeterminant()));
            }
            double across = Math.max(-longestStep, Math.min(longestStep, (target - jet.value()) / length));
            double[] pull = MathArrays.ebeSubtract(MathArrays.scale(slope * across, bend), path);
            double[] tangent = MathArrays.ebeSubtract(pull, MathArrays.scale(Jet.dot(pull, normal), normal));
            double[] along = curvature
                    .map(positive -> positive.getSolver()
                            .solve(new ArrayRealVector(tangent))
                            .toArray())
                    .orElse(tangent);
            double alongLength = MathArrays.safeNorm(along);
            double share = Math.min(1, longestStep / alongLength);
            for (int i = 0; i < path.length; i++) {
                path[i] += across * normal[i] + share * along[i];
            }
            settled = Math.abs(across) + alongLength <= LAST_STEP * (MathArrays.safeNorm(path) + 1e-6);
        }
        return Optional.empty();
    }

    /** I − slope · P S P, where P projects out the normal and bend = S · normal. Empty unless positive definite. */
    private static Optional<CholeskyDecomposition> tangentHessian(
            double[][] hessian, double slope, double[] normal, double[] bend) {
        double normalBend = Jet.dot(normal, bend);
        double[][] matrix = new double[normal.length][normal.length];
        for (int i = 0; i < normal.length; i++) {
            for (int j = 0; j <= i; j++) {
                double projected =
                        hessian[i][j] - normal[i] * bend[j] - bend[i] * normal[j] + normalBend * normal[i] * normal[j];
                matrix[i][j] = (i == j ? 1 : 0) - slope * projected;
                matrix[j][i] = matrix[i][j];
            }
        }
        try {
            return Optional.of(new CholeskyDecomposition(new Array2DRowRealMatrix(matrix, false)));
        } catch (MathIllegalArgumentException indefinite) {
            return Optional.empty();
        }
    }
}
