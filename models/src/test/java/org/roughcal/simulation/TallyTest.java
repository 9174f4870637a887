package org.roughcal.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TallyTest {
    private static float[] row(DoubleStream values) {
        double[] drawn = values.limit(Lanes.WIDTH).toArray();
        float[] row = new float[drawn.length];
        for (int path = 0; path < row.length; path++) {
            row[path] = (float) drawn[path];
        }
        return row;
    }

    @ParameterizedTest
    @CsvSource({"0, 1e-6", "20, 1e-6", "200, 1e-12"}) // A few strikes are summed in floats, and many in doubles.
    void onePassPricesEveryStrikeAsItsOwnPayoffWould(int moreStrikes, double tolerance) {
        SplittableRandom random = new SplittableRandom(3);
        double[] strikes = DoubleStream.concat(
                        DoubleStream.of(1.3, 0.7, 1, 1, 1.0000001, 0.01, 40, 0.95), random.doubles(moreStrikes, 0.4, 2))
                .toArray();
        Tally tally = new Tally(new Strikes(strikes));
        double[] sums = new double[strikes.length];
        double weight = 0;
        for (int block = 0; block < 100; block++) {
            float[] outcomes = row(DoubleStream.generate(() -> Math.exp(0.3 * random.nextGaussian())));
            float[] likelihoods = row(random.doubles(0.1, 2));
            tally.add(outcomes, likelihoods, new Tally.Scratch());
            for (int path = 0; path < outcomes.length; path++) {
                weight += likelihoods[path];
                for (int index = 0; index < strikes.length; index++) {
                    sums[index] += likelihoods[path]
                            * Math.max(0, (strikes[index] < 1 ? -1 : 1) * (outcomes[path] - strikes[index]));
                }
            }
        }
        tally.finish();
        double[] prices = tally.prices(1, 1);
        for (int index = 0; index < strikes.length; index++) {
            // Relative, so a strike that no path reaches must cost exactly nothing.
            assertThat(prices[index]).isCloseTo(sums[index] / weight, within(tolerance * sums[index] / weight));
        }
    }

    @Test
    void outcomesThatAreAllTheSameAreCountedOnce() {
        float[] outcomes = new float[Lanes.WIDTH];
        Arrays.fill(outcomes, 0.25f);
        Tally tally = new Tally(new Strikes(new double[] {0.125, 0.25, 0.5}));
        tally.add(outcomes, null, new Tally.Scratch());
        tally.finish();
        assertThat(tally.weight()).isEqualTo(Lanes.WIDTH);
        assertThat(tally.prices(0, 1)).containsExactly(new double[] {0.125, 0, 0}, within(1e-8));
    }

    /** For a normal Z, the mean of (1 + Z/4)² is 17/16, and 97% of its variance is that of a multiple of Z. */
    @Test
    void aHedgeKeepsTheMeanAndRemovesTheNoiseThatItExplains() {
        SplittableRandom random = new SplittableRandom(5);
        List<Outcomes> batches = IntStream.range(0, 400)
                .mapToObj(batch -> {
                    float[] gains = row(DoubleStream.generate(random::nextGaussian));
                    float[] squares =
                            row(IntStream.range(0, gains.length).mapToDouble(path -> Math.pow(1 + gains[path] / 4, 2)));
                    Outcomes outcomes = new Outcomes(new Strikes(new double[] {1}));
                    outcomes.add(squares, gains, null, new Tally.Scratch());
                    outcomes.finish();
                    return outcomes;
                })
                .toList();
        List<Tally> hedged = Outcomes.hedged(batches);
        double deviation = Math.sqrt(hedged.stream()
                .mapToDouble(tally -> Math.pow(tally.mean() - 17.0 / 16, 2))
                .average()
                .orElseThrow());
        double unexplained = Math.sqrt(2.0 / Lanes.WIDTH) / 16;
        assertThat(deviation).isCloseTo(unexplained, within(0.15 * unexplained));
        assertThat(Tally.merge(hedged).mean()).isCloseTo(17.0 / 16, within(3 * unexplained / 20));
    }
}
