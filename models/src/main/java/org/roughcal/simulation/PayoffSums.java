package org.roughcal.simulation;

import java.util.Arrays;

/**
 * For a few strikes, each one's own sums over the paths in the money: quicker by vectors than finding each path's interval.
 *
 * <p>The sums are floats. So each is taken on the side away from the first block's mean, where it is small and keeps its
 * relative precision. That mean is one more level on each side, and the two give the totals.
 */
final class PayoffSums {
    /** With more, finding intervals is quicker. */
    static final int MOST_STRIKES = 32;

    private final float[] levels;
    private final float[] sides;
    private final float[] partials;
    /** How many strikes lie below the mean. */
    private final int puts;

    PayoffSums(Strikes strikes, float[] firstOutcomes) {
        float mean = 0;
        for (float outcome : firstOutcomes) {
            mean += outcome / firstOutcomes.length;
        }
        levels = new float[strikes.size() + 2];
        sides = new float[levels.length];
        partials = new float[2 * Lanes.PARTIALS * levels.length];
        int below = 0;
        while (below < strikes.size() && strikes.bound(below) < mean) {
            below++;
        }
        puts = below;
        for (int index = 0; index < strikes.size(); index++) {
            levels[index < puts ? index : index + 2] = strikes.bound(index);
        }
        levels[puts] = Math.nextUp(mean);
        levels[puts + 1] = mean;
        Arrays.fill(sides, 0, puts + 1, 1);
        Arrays.fill(sides, puts + 1, sides.length, -1);
    }

    void add(float[] outcomes, float[] likelihoods) {
        Lanes.FASTEST.addPayoffs(partials, levels, sides, outcomes, likelihoods);
    }

    /** Adds the weight and the weighted sum of the outcomes in each interval between the strikes. */
    void addByInterval(double[] weights, double[] sums) {
        for (int level = 0; level < levels.length; level++) {
            double weight = 0;
            double payoff = 0;
            for (int lane = 2 * Lanes.PARTIALS * level, end = lane + Lanes.PARTIALS; lane < end; lane++) {
                weight += partials[lane];
                payoff += partials[lane + Lanes.PARTIALS];
            }
            double sum = levels[level] * weight + sides[level] * payoff;
            int own = level <= puts ? level : level - 1;
            weights[own] += weight;
            sums[own] += sum;
            if (own != puts) {
                int inner = own < puts ? own + 1 : own - 1;
                weights[inner] -= weight;
                sums[inner] -= sum;
            }
        }
    }
}
