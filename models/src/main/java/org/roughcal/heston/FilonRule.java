package org.roughcal.heston;

import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.roughcal.simulation.GaussRules;

/**
 * Integrates f(x)·exp(iωx) over [−1, 1] for any ω, from f at Gauss-Legendre nodes.
 *
 * <p>f is expanded in Legendre polynomials, whose transforms are spherical Bessel functions. So the nodes need only
 * resolve f, however fast the exponential turns. Complex arrays hold real and imaginary parts in turn.
 */
final class FilonRule {
    private final double[] nodes;
    private final double[][] projection;
    private final double[] inverseOdd;

    /** A rule on an even number of nodes. */
    FilonRule(int size) {
        GaussIntegrator gauss = GaussRules.legendre(size);
        nodes = new double[size];
        projection = new double[size][size / 2];
        for (int node = 0; node < size; node++) {
            nodes[node] = 2 * gauss.getPoint(node) - 1;
        }
        for (int node = 0; node < size / 2; node++) {
            double previous = 0;
            double polynomial = 1;
            for (int degree = 0; degree < size; degree++) {
                double sign = degree % 4 < 2 ? 1 : -1;
                projection[degree][node] = sign * (2 * degree + 1) * 2 * gauss.getWeight(node) * polynomial;
                double next = ((2 * degree + 1) * nodes[node] * polynomial - degree * previous) / (degree + 1);
                previous = polynomial;
                polynomial = next;
            }
        }
        inverseOdd = new double[2 * size + 6];
        for (int degree = 0; degree < inverseOdd.length; degree++) {
            inverseOdd[degree] = 1.0 / (2 * degree + 1);
        }
    }

    int size() {
        return nodes.length;
    }

    double node(int index) {
        return nodes[index];
    }

    /** The complex coefficients c with ∫ f(x) exp(iωx) dx = Σ c_m j_m(ω). */
    double[] coefficients(double[] values) {
        int size = nodes.length;
        double[] coefficients = new double[2 * size];
        for (int node = 0; node < size / 2; node++) {
            int mirror = size - 1 - node;
            double evenRe = values[2 * node] + values[2 * mirror];
            double evenIm = values[2 * node + 1] + values[2 * mirror + 1];
            double oddRe = values[2 * node] - values[2 * mirror];
            double oddIm = values[2 * node + 1] - values[2 * mirror + 1];
            for (int degree = 0; degree < size; degree += 2) {
                coefficients[2 * degree] += projection[degree][node] * evenRe;
                coefficients[2 * degree + 1] += projection[degree][node] * evenIm;
                coefficients[2 * degree + 2] -= projection[degree + 1][node] * oddIm;
                coefficients[2 * degree + 3] += projection[degree + 1][node] * oddRe;
            }
        }
        return coefficients;
    }

    /** Writes j_m(ω) for each degree of the rule, given the sine and cosine of ω. */
    void sphericalBessel(double omega, double sin, double cos, double[] values) {
        int size = nodes.length;
        if (Math.abs(omega) >= size) {
            double inverse = 1 / omega;
            values[0] = sin * inverse;
            values[1] = (values[0] - cos) * inverse;
            for (int m = 1; m < size - 1; m++) {
                values[m + 1] = (2 * m + 1) * inverse * values[m] - values[m - 1];
            }
            return;
        }
        // Upward recurrence is unstable here. Go down in j_m (2m+1)!! / ω^m, which needs no division by ω.
        double square = omega * omega;
        double above = 1;
        double current = 1;
        for (int m = size + 3 + (int) Math.abs(omega); m > 0; m--) {
            double below = current - square * inverseOdd[m] * inverseOdd[m + 1] * above;
            above = current;
            current = below;
            if (m <= size) {
                values[m - 1] = current;
            }
        }
        double factor = 1 / (sin * omega * current + cos * (current - square * above / 3));
        for (int m = 0; m < size; m++) {
            values[m] *= factor;
            factor *= omega * inverseOdd[m + 1];
        }
    }
}
