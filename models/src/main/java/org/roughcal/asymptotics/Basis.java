package org.roughcal.asymptotics;

import java.util.function.DoubleUnaryOperator;
import org.hipparchus.util.FastMath;

/**
 * Orthonormal Legendre polynomials for the derivative of a Brownian path, and the factor paths that they drive.
 *
 * <p>A path of several factors is one vector of coefficients, factor after factor.
 */
final class Basis {
    static final int SIZE = 16;

    private static final Nodes UNIT_NODES = Nodes.graded(48, 2);

    private final Nodes nodes;
    private final double[][] images;

    /** Paths on [0, horizon], seen at the nodes' points plus an offset. */
    private Basis(double hurst, DoubleUnaryOperator damping, double horizon, Nodes nodes, double offset) {
        this.nodes = nodes;
        images = new double[nodes.size()][SIZE];
        double alpha = hurst + 0.5;
        for (int node = 0; node < nodes.size(); node++) {
            double time = offset + nodes.points()[node];
            // In the variable lag^α the kernel's singularity is gone.
            double from = FastMath.pow(Math.max(time - horizon, 0), alpha);
            double length = FastMath.pow(time, alpha) - from;
            for (int k = 0; k < UNIT_NODES.size(); k++) {
                double lag = FastMath.pow(from + length * UNIT_NODES.points()[k], 1 / alpha);
                double mass = UNIT_NODES.weights()[k] * length / alpha * damping.applyAsDouble(lag);
                double[] polynomials = polynomials((time - lag) / horizon);
                for (int n = 0; n < SIZE; n++) {
                    images[node][n] += Math.sqrt(2 * hurst / horizon) * mass * polynomials[n];
                }
            }
        }
    }

    /** For paths on [0, 1] seen along the way, under the power kernel times a damping. */
    static Basis onUnitInterval(double hurst, DoubleUnaryOperator damping) {
        return new Basis(hurst, damping, 1, UNIT_NODES, 0);
    }

    /** For paths up to an expiry, seen in the window that follows it. */
    static Basis beforeWindow(double hurst, double years, Nodes window) {
        return new Basis(hurst, lag -> 1, years, window, years);
    }

    /** The polynomials at a point of [0, 1]. */
    static double[] polynomials(double point) {
        double[] values = new double[SIZE];
        double previous = 0;
        double current = 1;
        for (int n = 0; n < SIZE; n++) {
            values[n] = Math.sqrt(2.0 * n + 1) * current;
            double next = ((2 * n + 1) * (2 * point - 1) * current - n * previous) / (n + 1);
            previous = current;
            current = next;
        }
        return values;
    }

    Nodes nodes() {
        return nodes;
    }

    /** What each polynomial adds to a factor at a node. */
    double[] image(int node) {
        return images[node];
    }

    /** The first so many factors of a path, at a node. */
    double[] factors(double[] path, int count, int node) {
        double[] values = new double[count];
        for (int factor = 0; factor < count; factor++) {
            for (int n = 0; n < SIZE; n++) {
                values[factor] += path[factor * SIZE + n] * images[node][n];
            }
        }
        return values;
    }

    /** Adds the derivatives in the coefficients of weight · f(factors at the node), given those of f. */
    void addDerivatives(int node, double weight, Jet local, double[] gradient, double[][] hessian) {
        double[] image = images[node];
        for (int a = 0; a < local.gradient().length; a++) {
            for (int n = 0; n < SIZE; n++) {
                gradient[a * SIZE + n] += weight * local.gradient()[a] * image[n];
            }
            for (int b = 0; b < local.gradient().length; b++) {
                addOuter(hessian, a, b, weight * local.hessian()[a][b], image, image);
            }
        }
    }

    /** Adds factor · left · rightᵀ to the block of two factors. */
    static void addOuter(
            double[][] matrix, int rowBlock, int columnBlock, double factor, double[] left, double[] right) {
        for (int n = 0; n < SIZE; n++) {
            double[] row = matrix[rowBlock * SIZE + n];
            double scaled = factor * left[n];
            for (int m = 0; m < SIZE; m++) {
                row[columnBlock * SIZE + m] += scaled * right[m];
            }
        }
    }

    /** The logarithm of the mixture's variance along a path, averaged over the nodes. */
    Jet logMeanVariance(FactorMixture mixture, double[] path) {
        double value = 0;
        double[] gradient = new double[path.length];
        double[][] hessian = new double[path.length][path.length];
        for (int node = 0; node < nodes.size(); node++) {
            Jet local = mixture.variance(factors(path, mixture.factors(), node));
            value += nodes.weights()[node] * local.value();
            addDerivatives(node, nodes.weights()[node], local, gradient, hessian);
        }
        return new Jet(value, gradient, hessian).log();
    }
}
