package org.roughcal.quadratic;

import org.hipparchus.util.FastMath;
import org.roughcal.market.ForwardVarianceCurve;
import org.roughcal.simulation.VixWindow;

/** How much a unit of variance at each node of the VIX window adds to VIX², its later feedback included. */
final class VixWeights {
    private static final int NODES = 6;
    private static final int KNOTS = 24;

    private final VixWindow window;
    private final double[] weights = new double[NODES];

    /** Solves w = 1 + k² ∗ w, in the time left to the window's end. */
    VixWeights(Dynamics dynamics, double windowYears) {
        window = new VixWindow(windowYears, NODES);
        Feedback feedback = new Feedback(dynamics, windowYears);
        double[] knots = new double[KNOTS];
        double[] values = new double[KNOTS];
        for (int knot = 0; knot < KNOTS; knot++) {
            knots[knot] = windowYears * FastMath.pow(knot / (KNOTS - 1.0), 3);
            feedback.move(knot == 0 ? 0 : knots[knot] - knots[knot - 1]);
            values[knot] = (1 + feedback.known()) / (1 - feedback.implicit());
            feedback.set(values[knot]);
        }
        ForwardVarianceCurve amplification = ForwardVarianceCurve.of(knots, values);
        for (int node = 0; node < NODES; node++) {
            weights[node] = window.weight(node) * amplification.variance(windowYears - window.delay(node));
        }
    }

    VixWindow window() {
        return window;
    }

    double weight(int node) {
        return weights[node];
    }
}
