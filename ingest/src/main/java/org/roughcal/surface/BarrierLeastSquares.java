package org.roughcal.surface;

import org.hipparchus.util.FastMath;

/**
 * Least squares under inequality constraints, by Gauss-Newton steps inside a shrinking logarithmic barrier.
 *
 * <p>Every iterate meets every constraint strictly, so the answer does too, however the search ends. Each term
 * touches a few consecutive unknowns, which keeps the work linear in their number. Hipparchus' optimizers promise
 * neither.
 */
final class BarrierLeastSquares {
    private static final double BARRIER_SHRINK = 0.2;
    private static final int MAX_STEPS_PER_BARRIER = 40;
    private static final int MAX_HALVINGS = 30;

    private BarrierLeastSquares() {}

    /** States its residuals and constraints at a point. */
    interface Problem {
        void describe(double[] unknowns, Terms terms);
    }

    /** Receives a problem's terms, each with its gradient in the unknowns from {@code first} on. */
    static final class Terms {
        private final BandedSystem system;
        private final double barrier;
        private double cost;

        private Terms(int size, int width, double barrier) {
            system = new BandedSystem(size, width);
            this.barrier = barrier;
        }

        /** Adds weight · value² / 2 to the cost. */
        void residual(double weight, double value, int first, double... gradient) {
            cost += 0.5 * weight * value * value;
            system.add(first, gradient, weight * value, weight);
        }

        /** Requires the slack to stay above zero. */
        void positive(double slack, int first, double... gradient) {
            cost -= slack > 0 ? barrier * FastMath.log(slack) : Double.NEGATIVE_INFINITY;
            system.add(first, gradient, -barrier / slack, barrier / (slack * slack));
        }

        /** False once a constraint is broken, when further terms are wasted work. */
        boolean isFeasible() {
            return cost < Double.POSITIVE_INFINITY;
        }
    }

    /**
     * Minimises from a start that meets the constraints strictly.
     *
     * @param width the most unknowns that one term touches
     */
    static double[] minimise(Problem problem, double[] start, int width, double firstBarrier, double lastBarrier) {
        double[] point = start;
        for (double barrier = firstBarrier; barrier >= lastBarrier; barrier *= BARRIER_SHRINK) {
            point = centre(problem, point, width, barrier);
        }
        return point;
    }

    private static double[] centre(Problem problem, double[] start, int width, double barrier) {
        double[] point = start;
        Terms terms = evaluate(problem, point, width, barrier);
        if (!terms.isFeasible()) {
            throw new IllegalStateException("A constrained fit was started outside its constraints");
        }
        for (int i = 0; i < MAX_STEPS_PER_BARRIER; i++) {
            double[] step = terms.system.newtonStep();
            double slope = terms.system.slopeAlong(step);
            if (!(slope < -0.1 * barrier)) {
                break;
            }
            double length = 1;
            for (int halvings = 0; ; halvings++) {
                if (halvings == MAX_HALVINGS) {
                    return point;
                }
                double[] trial = new double[point.length];
                for (int j = 0; j < trial.length; j++) {
                    trial[j] = point[j] + length * step[j];
                }
                Terms there = evaluate(problem, trial, width, barrier);
                if (there.cost <= terms.cost + 0.1 * length * slope) {
                    point = trial;
                    terms = there;
                    break;
                }
                length /= 2;
            }
        }
        return point;
    }

    private static Terms evaluate(Problem problem, double[] point, int width, double barrier) {
        var terms = new Terms(point.length, width, barrier);
        problem.describe(point, terms);
        return terms;
    }
}
