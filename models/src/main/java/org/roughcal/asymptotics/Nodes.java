package org.roughcal.asymptotics;

import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.LegendreRuleFactory;
import org.hipparchus.util.FastMath;
import org.roughcal.market.ForwardVarianceCurve;

/** A quadrature rule. */
@SuppressWarnings("ArrayRecordComponent")
record Nodes(double[] points, double[] weights) {
    private static final Nodes WINDOW = graded(48, 3);

    /** Gauss-Legendre on [0, 1] in the variable x^(1/grading), which crowds the nodes towards a singularity at zero. */
    static Nodes graded(int size, double grading) {
        GaussIntegrator gauss = new GaussIntegrator(new LegendreRuleFactory().getRule(size));
        double[] points = new double[size];
        double[] weights = new double[size];
        for (int i = 0; i < size; i++) {
            double root = 0.5 * (1 + gauss.getPoint(i));
            points[i] = FastMath.pow(root, grading);
            weights[i] = 0.5 * gauss.getWeight(i) * grading * points[i] / root;
        }
        return new Nodes(points, weights);
    }

    /** Times since the VIX window opened, weighted by their share of its forward variance. */
    static Nodes vixWindow(ForwardVarianceCurve xi0, double years, double windowYears) {
        double total = WINDOW.sum(share -> xi0.variance(years + share * windowYears));
        double[] points = new double[WINDOW.size()];
        double[] weights = new double[WINDOW.size()];
        for (int i = 0; i < points.length; i++) {
            points[i] = WINDOW.points[i] * windowYears;
            weights[i] = WINDOW.weights[i] * xi0.variance(years + points[i]) / total;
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
