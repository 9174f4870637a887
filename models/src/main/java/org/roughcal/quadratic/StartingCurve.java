package org.roughcal.quadratic;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.DoubleStream;
import org.roughcal.input.BadInputException;
import org.roughcal.market.ForwardVarianceCurve;

/** The starting curve y0 that makes the expected variance ξ0: y0² = ξ0 − c − k² ∗ ξ0. */
final class StartingCurve {
    /** A lifted curve leaves y0² at least this share of ξ0, so that y0 stays smooth in the parameters. */
    private static final double MARGIN = 0.004;
    /** The share of ξ0 by which y0² may dip below zero through discretisation alone. */
    private static final double TOLERANCE = 0.01;

    private static final double FIRST_KNOT_YEARS = 2e-5;

    private StartingCurve() {}

    /** y0² up to the horizon; refuses a curve that the model cannot match. */
    static ForwardVarianceCurve squared(Dynamics dynamics, ForwardVarianceCurve xi0, double horizon) {
        double[] knots = knots(xi0, horizon);
        double[] squares = new double[knots.length];
        Feedback feedback = new Feedback(dynamics, horizon);
        for (int knot = 0; knot < knots.length; knot++) {
            double variance = dynamics.shockVariance(xi0.variance(knots[knot]));
            feedback.move(knot == 0 ? 0 : knots[knot] - knots[knot - 1]);
            feedback.set(variance);
            double least = dynamics.floor() + feedback.known() + feedback.implicit() * variance;
            if (variance - least < -TOLERANCE * variance) {
                throw new BadInputException(String.format(
                        Locale.ROOT,
                        "these parameters cannot match xi0 at t = %.4f: it is %.5f, below c + k² * xi0 = %.5f; lower c or nu",
                        knots[knot],
                        xi0.variance(knots[knot]),
                        dynamics.spotVariance(least)));
            }
            squares[knot] = Math.max(variance - least, 1e-9 * variance);
        }
        return ForwardVarianceCurve.of(knots, squares);
    }

    /** The curve, raised wherever y0² would otherwise be negative before the horizon. */
    static ForwardVarianceCurve lifted(Dynamics dynamics, ForwardVarianceCurve xi0, double horizon) {
        double[] knots = knots(xi0, horizon);
        double[] variances = new double[knots.length];
        Feedback feedback = new Feedback(dynamics, horizon);
        boolean changed = false;
        for (int knot = 0; knot < knots.length; knot++) {
            double variance = dynamics.shockVariance(xi0.variance(knots[knot]));
            feedback.move(knot == 0 ? 0 : knots[knot] - knots[knot - 1]);
            double share = 1 - feedback.implicit() - (dynamics.floor() + feedback.known()) / variance;
            if (share < 2 * MARGIN) {
                double wanted = share > 0 ? MARGIN + share * share / (4 * MARGIN) : MARGIN;
                variance *= 1 + (wanted - share) / (1 - feedback.implicit());
                changed = true;
            }
            feedback.set(variance);
            variances[knot] = dynamics.spotVariance(variance);
        }
        if (!changed) {
            return xi0;
        }
        double[] later =
                Arrays.stream(xi0.years()).filter(time -> time > horizon).toArray();
        return ForwardVarianceCurve.of(
                DoubleStream.concat(Arrays.stream(knots), Arrays.stream(later)).toArray(),
                DoubleStream.concat(
                                Arrays.stream(variances), Arrays.stream(later).map(xi0::variance))
                        .toArray());
    }

    /** The curve's own knots, and more that crowd towards zero, where y0² falls like t^(2H). */
    private static double[] knots(ForwardVarianceCurve xi0, double horizon) {
        DoubleStream graded = DoubleStream.iterate(
                FIRST_KNOT_YEARS, time -> time < horizon, time -> time + Math.min(time, 0.07 * Math.sqrt(time)));
        return DoubleStream.concat(
                        DoubleStream.of(0, horizon),
                        DoubleStream.concat(graded, Arrays.stream(xi0.years()).filter(time -> time < horizon)))
                .sorted()
                .distinct()
                .toArray();
    }
}
