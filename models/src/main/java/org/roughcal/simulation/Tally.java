package org.roughcal.simulation;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The weight and weighted sum of the outcomes between strikes, which price every strike from one pass. */
final class Tally {
    private static final float[] EQUAL = new float[Lanes.WIDTH];

    static {
        Arrays.fill(EQUAL, 1);
    }

    private final Strikes strikes;
    private final double[] weights;
    private final double[] sums;
    private @Nullable PayoffSums few;

    /** Working space that the tallies of one thread share. */
    static final class Scratch {
        private final int[] intervals = new int[Lanes.WIDTH];
        private final float[] cells = new float[Lanes.WIDTH];
    }

    Tally(Strikes strikes) {
        this.strikes = strikes;
        weights = new double[strikes.size() + 1];
        sums = new double[strikes.size() + 1];
    }

    /** Takes one block, whose paths weigh the same if there are no likelihoods. */
    void add(float[] outcomes, float @Nullable [] likelihoods, Scratch scratch) {
        float[] shares = likelihoods == null ? EQUAL : likelihoods;
        if (strikes.areFew()) {
            if (few == null) {
                few = new PayoffSums(strikes, outcomes);
            }
            few.add(outcomes, shares);
        } else {
            strikes.intervals(scratch.intervals, outcomes, scratch.cells);
            addByInterval(scratch.intervals, outcomes, shares);
        }
    }

    private void addByInterval(int[] intervals, float[] outcomes, float[] likelihoods) {
        for (int path = 0; path < outcomes.length; path++) {
            weights[intervals[path]] += likelihoods[path];
            sums[intervals[path]] += (double) likelihoods[path] * outcomes[path];
        }
    }

    /** Follows the last block. */
    void finish() {
        if (few != null) {
            few.addByInterval(weights, sums);
            few = null;
        }
    }

    static Tally merge(List<Tally> tallies) {
        Tally total = new Tally(tallies.get(0).strikes);
        tallies.forEach(tally -> total.addMultiple(1, tally));
        return total;
    }

    /** A new tally: this one and a multiple of another. */
    Tally plus(double factor, Tally other) {
        Tally total = merge(List.of(this));
        total.addMultiple(factor, other);
        return total;
    }

    private void addMultiple(double factor, Tally other) {
        for (int interval = 0; interval < sums.length; interval++) {
            weights[interval] += factor * other.weights[interval];
            sums[interval] += factor * other.sums[interval];
        }
    }

    Strikes strikes() {
        return strikes;
    }

    double weight() {
        return total(weights);
    }

    double sum() {
        return total(sums);
    }

    double mean() {
        return sum() / weight();
    }

    /**
     * Puts below the pivot and calls from it on.
     *
     * @param scale stretches the outcomes, to first order: a control variate that keeps put-call parity exact
     */
    double[] prices(double pivot, double scale) {
        int intervals = sums.length;
        double[] weightBelow = weights.clone();
        double[] sumBelow = sums.clone();
        double[] weightAbove = weights.clone();
        double[] sumAbove = sums.clone();
        for (int i = 1; i < intervals; i++) {
            weightBelow[i] += weightBelow[i - 1];
            sumBelow[i] += sumBelow[i - 1];
            weightAbove[intervals - 1 - i] += weightAbove[intervals - i];
            sumAbove[intervals - 1 - i] += sumAbove[intervals - i];
        }
        double[] prices = new double[strikes.size()];
        for (int index = 0; index < prices.length; index++) {
            double strike = strikes.strike(index);
            int below = strikes.intervalBelow(index);
            double payoff = strike < pivot
                    ? strike * weightBelow[below] - scale * sumBelow[below]
                    : scale * sumAbove[below + 1] - strike * weightAbove[below + 1];
            prices[index] = payoff / weightAbove[0];
        }
        return prices;
    }

    private static double total(double[] values) {
        double total = 0;
        for (double value : values) {
            total += value;
        }
        return total;
    }
}
