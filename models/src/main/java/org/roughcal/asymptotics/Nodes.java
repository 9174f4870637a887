package org.roughcal.asymptotics;

import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.hipparchus.util.FastMath;
import org.roughcal.market.ForwardVarianceCurve;

/** A quadrature rule. */
@SuppressWarnings("ArrayRecordComponent")
record Nodes(double[] points, double[] weights) {
    private static final GaussIntegratorFactory RULES = new GaussIntegratorFactory();

    /** Gauss-Legendre on [0, 1] in the variable x^(1/grading), which crowds the nodes towards a singularity at zero. */
    static Nodes graded(int size, double grading) {
        GaussIntegrator gauss;
        synchronized (RULES) {
            gauss = RULES.legendre(size, 0, 1);
        }
        double[] points = new double[size];
        double[] weights = new double[size];
        for (int i = 0; i < size; i++) {
            points[i] = FastMath.pow(gauss.getPoint(i), grading);
            weights[i] = gauss.getWeight(i) * grading * points[i] / gauss.getPoint(i);
        }
        return new Nodes(points, weights);
    }

    /** Times since the VIX window opened, weighted by their share of its forward variance. */
    static Nodes vixWindow(ForwardVarianceCurve xi0, double years, double windowYears) {
        Nodes unit = graded(48, 3);
        double total = unit.sum(share -> xi0.variance(years + share * windowYears));
        double[] points = new double[unit.size()];
        double[] weights = new double[unit.size()];
        for (int i = 0; i < points.length; i++) {
            points[i] = unit.points[i] * windowYears;
            weights[i] = unit.weights[i] * xi0.variance(years + points[i]) / total;
        }
        return new Nodes(points, weights);
    }

    int size() {
        return points.length;
    }

    double sum(DoubleUnaryOperator integrand) {
        double sum = 0;
        for (int i = 0; i < points.length; i++) {
            sum += weights[i] * integrand.applyAsDouble(points[i]);
        }
        return sum;
    }
}
