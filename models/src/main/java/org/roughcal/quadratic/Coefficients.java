package org.roughcal.quadratic;

import java.util.ArrayList;
import java.util.List;
import org.roughcal.market.ForwardVarianceCurve;
import org.roughcal.model.Instruments;
import org.roughcal.simulation.ExponentialSum;
import org.roughcal.simulation.History;
import org.roughcal.simulation.Lanes;
import org.roughcal.simulation.TimeGrid;
import org.roughcal.simulation.VixWindow;

/** What all paths share on one grid. Each step is scaled so that its expected variance is exactly that of ξ0. */
final class Coefficients {

    private final Dynamics dynamics;
    private final ForwardVarianceCurve xi0;
    private final ForwardVarianceCurve start;
    private final List<ExponentialSum> kernels;
    private final List<ExponentialSum> squaredKernels;
    private final List<History> histories;
    private final Step[] steps;
    private final Vix[] vix;
    private double previousLength;
    private double previousVariance;

    /** One square in the variance: weight · (base + the convolution)². */
    record Square(int factor, History.Reading past, float base, float weight) {}

    /**
     * Over the squares, P = floor + carry · (the last step's quadratic variation) + Σ Y², and L = Σ weight · Y. The
     * step's shock has variance {@code predicted} · P. Its diffusive part X has the Hermite coefficient {@code skew} ·
     * L, and adds {@code response} · (2LX + {@code selfSquares} · X²), less its mean, to the quadratic variation.
     *
     * @param feedback the variance that one unit of quadratic variation adds directly within its own step
     */
    record Step(
            List<Square> squares,
            float time,
            float length,
            float floor,
            float carry,
            float predicted,
            float response,
            float skew,
            float selfSquares,
            double feedback) {}

    /** VIX² = floor + carry · (the last step's quadratic variation) + scale · Σ weight · Y². */
    record Vix(List<Square> squares, float floor, float carry, float scale) {}

    Coefficients(
            Dynamics dynamics,
            ForwardVarianceCurve xi0,
            ForwardVarianceCurve start,
            TimeGrid grid,
            List<Instruments.VixExpiry> expiries,
            VixWeights weights) {
        this.dynamics = dynamics;
        this.xi0 = xi0;
        this.start = start;
        double horizon = grid.time(grid.steps())
                + weights.window().cellStart(weights.window().size());
        kernels = dynamics.factors().stream()
                .map(factor -> factor.kernel(grid.shortest(), horizon))
                .toList();
        squaredKernels = dynamics.squaredKernels(grid.shortest(), horizon);
        histories = kernels.stream()
                .map(kernel -> new History(kernel, grid.shortest()))
                .toList();
        steps = new Step[grid.steps()];
        vix = new Vix[expiries.size()];
        for (int step = 0; step < steps.length; step++) {
            steps[step] = plan(grid.time(step), grid.length(step));
            for (int expiry = 0; expiry < vix.length; expiry++) {
                if (grid.stepsTo(expiries.get(expiry).yearsToExpiry()) == step + 1) {
                    vix[expiry] = planVix(grid.time(step + 1), weights);
                }
            }
        }
    }

    Dynamics dynamics() {
        return dynamics;
    }

    Step step(int step) {
        return steps[step];
    }

    Vix vix(int expiry) {
        return vix[expiry];
    }

    int[] stateCounts() {
        return histories.stream().mapToInt(History::stateCount).toArray();
    }

    private Step plan(double time, double length) {
        double variance = length * dynamics.shockVariance(xi0.meanVariance(time, time + length));
        double startLevel = Math.sqrt(start.meanVariance(time, time + length));
        List<Square> squares = new ArrayList<>();
        double expected = dynamics.floor();
        double carry = 0;
        double selfSquares = 0;
        for (int factor = 0; factor < kernels.size(); factor++) {
            History.Reading past = histories.get(factor).read(0, length);
            double base = dynamics.factors().get(factor).share() * startLevel;
            double self = kernels.get(factor).meanWithin(length);
            squares.add(new Square(factor, past, (float) base, (float) self));
            expected += base * base + past.variance();
            carry += unresolved(factor, past, 0, length);
            selfSquares += self * self;
        }
        double predicted = variance / (expected + carry * previousVariance);
        double response = predicted / (1 + predicted * selfSquares);
        // The cap binds only on very long steps, and keeps the Gaussian part of X's variance positive.
        double skew = Math.min(
                dynamics.spotWeight() * response / Math.max(0.1, 1 - 3 * response * selfSquares),
                Math.sqrt(Lanes.LARGEST_HERMITE_SHARE * (1 - dynamics.jumps().share()) * predicted / selfSquares));
        histories.forEach(history -> history.advance(length, variance));
        previousLength = length;
        previousVariance = variance;
        return new Step(
                squares,
                (float) time,
                (float) length,
                (float) dynamics.floor(),
                (float) carry,
                (float) predicted,
                (float) response,
                (float) skew,
                (float) selfSquares,
                1 - length / predicted);
    }

    private Vix planVix(double expiry, VixWeights weights) {
        VixWindow window = weights.window();
        List<Square> squares = new ArrayList<>();
        double floor = 0;
        double carry = 0;
        double expectedSquares = 0;
        for (int node = 0; node < window.size(); node++) {
            double weight = weights.weight(node);
            double startLevel = Math.sqrt(window.mean(start, expiry, node));
            floor += weight * dynamics.floor();
            for (int factor = 0; factor < kernels.size(); factor++) {
                History.Reading past = histories.get(factor).read(window.delay(node), 0);
                double base = dynamics.factors().get(factor).share() * startLevel;
                squares.add(new Square(factor, past, (float) base, (float) weight));
                expectedSquares += weight * (base * base + past.variance());
                carry += weight * unresolved(factor, past, window.delay(node), 0);
            }
        }
        double scale = dynamics.spotWeight()
                * dynamics.shockVariance(xi0.meanVariance(expiry, expiry + window.cellStart(window.size())))
                / (floor + carry * previousVariance + expectedSquares);
        return new Vix(
                squares, (float) (scale * floor + dynamics.spotOffset()), (float) (scale * carry), (float) scale);
    }

    /** The variance of Y that the last step's return alone does not explain, per unit of that step's quadratic variation. */
    private double unresolved(int factor, History.Reading past, double delay, double span) {
        if (previousLength == 0) {
            return 0;
        }
        return Math.max(
                0,
                squaredKernels.get(factor).meanBetween(previousLength, delay, span)
                        - past.response() * past.response());
    }
}
