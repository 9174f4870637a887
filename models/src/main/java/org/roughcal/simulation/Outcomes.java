package org.roughcal.simulation;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One batch's outcomes at one expiry, perhaps with a hedge: a gain on each path whose mean is known to be zero. Every
 * payoff is hedged by the amount that regression gives, which for all strikes at once is a change of the paths' weights.
 */
final class Outcomes {
    private static final Strikes NO_STRIKES = new Strikes(new double[0]);

    private final Tally plain;
    /** The outcomes weighed by likelihood² · gain, which gives each payoff's covariance with the gain. */
    private final Tally covariances;
    /** The weighted gains, weighed by themselves: their sum, and that of their squares. */
    private final Tally moments = new Tally(NO_STRIKES);

    Outcomes(Strikes strikes) {
        plain = new Tally(strikes);
        covariances = new Tally(strikes);
    }

    /** Takes one block, and overwrites its gains. */
    void add(float[] outcomes, float @Nullable [] gains, float @Nullable [] likelihoods, Tally.Scratch scratch) {
        plain.add(outcomes, likelihoods, scratch);
        if (gains != null) {
            weigh(gains, likelihoods);
            moments.add(gains, gains, scratch);
            weigh(gains, likelihoods);
            covariances.add(outcomes, gains, scratch);
        }
    }

    private static void weigh(float[] gains, float @Nullable [] likelihoods) {
        if (likelihoods != null) {
            Lanes.FASTEST.multiplyAdd(gains, 1, gains, likelihoods, MonteCarlo.ZEROS);
        }
    }

    /** Follows the last block. */
    void finish() {
        plain.finish();
        covariances.finish();
        moments.finish();
    }

    /** The batches' tallies, hedged. Each takes its amounts from the others, where there are any, and so stays unbiased. */
    static List<Tally> hedged(List<Outcomes> batches) {
        double squares = 0;
        List<Tally> tallies = new ArrayList<>();
        for (Outcomes batch : batches) {
            squares += batch.moments.sum();
            tallies.add(batch.plain);
        }
        if (squares == 0) {
            return tallies;
        }
        Tally all = Tally.merge(batches.stream().map(batch -> batch.covariances).toList());
        double own = batches.size() > 1 ? 1 : 0;
        for (int index = 0; index < batches.size(); index++) {
            Outcomes batch = batches.get(index);
            double variance = squares - own * batch.moments.sum();
            double amount = variance > 0 ? batch.moments.weight() / variance : 0;
            tallies.set(index, batch.plain.plus(-amount, all.plus(-own, batch.covariances)));
        }
        return tallies;
    }
}
