package org.roughcal.quadratic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.util.FastMath;
import org.roughcal.market.ForwardVarianceCurve;
import org.roughcal.model.ModelTimes;
import org.roughcal.simulation.ExponentialSum;
import org.roughcal.simulation.Fineness;
import org.roughcal.simulation.History;
import org.roughcal.simulation.Lanes;
import org.roughcal.simulation.TimeGrid;

/** What all paths share on one grid. Each step is scaled so that its expected variance is exactly that of ξ0. */
final class Coefficients {

    private final Dynamics dynamics;
    private final ForwardVarianceCurve xi0;
    private final Fineness fineness;
    private final StartingCurve start;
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
     * Over the squares, P = constant + carry · (the last step's quadratic variation) + Σ Y², and L = Σ weight · Y. The
     * step's shock has variance {@code predicted} · P. Its diffusive part X has the Hermite coefficient {@code skew} ·
     * L, and adds {@code response} · (2LX + {@code selfSquares} · X²), less its mean, to the quadratic variation.
     *
     * @param feedback the variance that one unit of quadratic variation adds directly within its own step
     */
    record Step(
            List<Square> squares,
            int index,
            float length,
            float constant,
            float carry,
            float predicted,
            float response,
            float skew,
            float selfSquares,
            double feedback,
            JumpRows.Rates rates) {
        /** A factor's weight in L; zero if the model lacks it. */
        float weight(int factor) {
            return factor < squares.size() ? squares.get(factor).weight() : 0;
        }
    }

    /** VIX² = constant + carry · (the last step's quadratic variation) + scale · Σ weight · Y². */
    record Vix(List<Square> squares, float constant, float carry, float scale) {}

    Coefficients(Dynamics dynamics, ForwardVarianceCurve xi0, TimeGrid grid, ModelTimes times, double calendarWindow) {
        this.dynamics = dynamics;
        this.xi0 = xi0;
        fineness = Fineness.of(grid.steps());
        double horizon = Math.max(times.horizon(), grid.time(grid.steps()));
        start = StartingCurve.of(dynamics, xi0, horizon, fineness);
        ForwardVarianceCurve amplification = VixForm.amplification(
                dynamics, Arrays.stream(times.vixWindows()).max().orElse(grid.shortest()), fineness);
        kernels = dynamics.factors().stream()
                .map(factor -> factor.kernel(grid.shortest(), horizon, fineness))
                .toList();
        squaredKernels = dynamics.squaredKernels(grid.shortest(), horizon, fineness);
        histories = kernels.stream()
                .map(kernel -> new History(kernel, grid.shortest()))
                .toList();
        // A step of no length, through which paths can open with a shock.
        histories.forEach(history -> history.advance(0, 0));
        steps = new Step[grid.steps()];
        vix = new Vix[times.vix().length];
        int[] vixSteps = Arrays.stream(times.vix()).mapToInt(grid::stepsTo).toArray();
        for (int step = 0; step < steps.length; step++) {
            steps[step] = plan(step, grid.time(step), grid.length(step));
            for (int expiry = 0; expiry < vix.length; expiry++) {
                if (vixSteps[expiry] == step + 1) {
                    vix[expiry] =
                            planVix(grid.time(step + 1), times.vixWindows()[expiry], calendarWindow, amplification);
                }
            }
        }
    }

    Fineness fineness() {
        return fineness;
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

    private Step plan(int index, double time, double length) {
        double variance = length * dynamics.shockVariance(xi0.meanVariance(time, time + length));
        double startLevel = start.level().meanVariance(time, time + length);
        double constant = dynamics.floor()
                + Math.max(0, start.square().meanVariance(time, time + length) - startLevel * startLevel);
        List<Square> squares = new ArrayList<>();
        double expected = constant;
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
                index,
                (float) length,
                (float) constant,
                (float) carry,
                (float) predicted,
                (float) response,
                (float) skew,
                (float) selfSquares,
                1 - length / predicted,
                JumpRows.Rates.of(dynamics, length, predicted));
    }

    private Vix planVix(double expiry, double length, double calendarWindow, ForwardVarianceCurve amplification) {
        VixForm form = VixForm.of(dynamics.floor(), start, amplification, expiry, length, fineness.windowNodes());
        List<Square> squares = new ArrayList<>();
        double carry = 0;
        double expected = form.constant();
        double constant = form.constant();
        for (int factor = 0; factor < kernels.size(); factor++) {
            ExponentialSum kernel = kernels.get(factor);
            double share = dynamics.factors().get(factor).share();
            // A single exponential's past is the same at every node but for its decay, so one square stands for all.
            boolean single = kernel.size() == 1;
            double decayedWeights = 0;
            double decayedBases = 0;
            for (int node = 0; node < form.window().size(); node++) {
                double weight = form.weights()[node];
                double delay = form.window().delay(node);
                double base = share * form.bases()[node];
                History.Reading past = histories.get(factor).read(delay, 0);
                expected += weight * (base * base + past.variance());
                carry += weight * unresolved(factor, past, delay, 0);
                if (single) {
                    double decay = FastMath.exp(
                            -kernel.rate(0) * (delay - form.window().delay(0)));
                    decayedWeights += weight * decay * decay;
                    decayedBases += weight * decay * base;
                    constant += weight * base * base;
                } else {
                    squares.add(new Square(factor, past, (float) base, (float) weight));
                }
            }
            if (single) {
                History.Reading past = histories.get(factor).read(form.window().delay(0), 0);
                squares.add(new Square(factor, past, (float) (decayedBases / decayedWeights), (float) decayedWeights));
                constant -= decayedBases * decayedBases / decayedWeights;
            }
        }
        double meanRate = length / calendarWindow;
        double scale = meanRate
                * dynamics.spotWeight()
                * dynamics.shockVariance(xi0.meanVariance(expiry, expiry + length))
                / (expected + carry * previousVariance);
        return new Vix(
                squares, (float) (scale * constant + meanRate * dynamics.spotOffset()), (float) (scale * carry), (float)
                        scale);
    }

    /** The variance of Y that the last step's return alone does not explain, per unit of that step's quadratic variation. */
    private double unresolved(int factor, History.Reading past, double delay, double span) {
        double instant = previousLength == 0 ? squaredKernels.get(factor).pointMass() / span : 0;
        return Math.max(
                0,
                instant
                        + squaredKernels.get(factor).meanBetween(previousLength, delay, span)
                        - past.response() * past.response());
    }
}
