package org.roughcal.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class TallyTest {
    @Test
    void onePassPricesEveryStrikeAsItsOwnPayoffWould() {
        double[] strikes = {1.3, 0.7, 1, 1, 1.0000001, 0.01, 40, 0.95};
        SplittableRandom random = new SplittableRandom(3);
        float[] outcomes = new float[1001];
        for (int path = 0; path < outcomes.length; path++) {
            outcomes[path] = (float) Math.exp(0.3 * random.nextGaussian());
        }
        Tally tally = new Tally(new Strikes(strikes));
        tally.add(outcomes);
        double[] prices = tally.prices(1, 1);
        for (int index = 0; index < strikes.length; index++) {
            double sum = 0;
            for (float outcome : outcomes) {
                sum += Math.max(0, strikes[index] < 1 ? strikes[index] - outcome : outcome - strikes[index]);
            }
            assertThat(prices[index]).isCloseTo(sum / outcomes.length, within(1e-12));
        }
    }
}
