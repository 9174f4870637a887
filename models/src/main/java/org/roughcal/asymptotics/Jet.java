package org.roughcal.asymptotics;

import org.hipparchus.util.FastMath;

/** A function's value, gradient and Hessian at one point. */
@SuppressWarnings("ArrayRecordComponent")
record Jet(double value, double[] gradient, double[][] hessian) {
    Jet log() {
        return compose(FastMath.log(value), 1 / value, -1 / (value * value));
    }

    Jet sqrt() {
        double root = Math.sqrt(value);
        return compose(root, 0.5 / root, -0.25 / (root * value));
    }

    double laplacian() {
        return trace(hessian);
    }

    private Jet compose(double outer, double slope, double curvature) {
        int size = gradient.length;
        Jet composed = new Jet(outer, new double[size], new double[size][size]);
        for (int i = 0; i < size; i++) {
            composed.gradient[i] = slope * gradient[i];
            for (int j = 0; j < size; j++) {
                composed.hessian[i][j] = slope * hessian[i][j] + curvature * gradient[i] * gradient[j];
            }
        }
        return composed;
    }

    static double trace(double[][] matrix) {
        double sum = 0;
        for (int i = 0; i < matrix.length; i++) {
            sum += matrix[i][i];
        }
        return sum;
    }

    static double dot(double[] left, double[] right) {
        double sum = 0;
        for (int i = 0; i < left.length; i++) {
            sum += left[i] * right[i];
        }
        return sum;
    }

    static double[] times(double[][] matrix, double[] vector) {
        double[] product = new double[matrix.length];
        for (int i = 0; i < product.length; i++) {
            product[i] = dot(matrix[i], vector);
        }
        return product;
    }
}
