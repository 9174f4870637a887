package org.roughcal.quadratic;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.roughcal.simulation.Lanes;

class StepRowsTest {
    private static final JumpRows.Rates RATES = new JumpRows.Rates(9, -0.2f, 0.7f, -0.3f, -0.1f, 0, 0);

    /** Takes one step on random rows, wide enough to meet every floor and cap, and returns all that it wrote. */
    private static float[][] step(StepRows rows, int factors, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        float[] normal = new float[Lanes.WIDTH];
        for (int path = 0; path < Lanes.WIDTH; path++) {
            double size = Math.exp(3 * random.nextGaussian());
            for (int factor = 0; factor < factors; factor++) {
                rows.factors[factor][path] = (float) (size * random.nextGaussian());
            }
            rows.stepVariance[path] = (float) (size * random.nextDouble());
            normal[path] = (float) random.nextGaussian();
        }
        List<Coefficients.Square> squares =
                List.of(new Coefficients.Square(0, null, 0, 0.8f), new Coefficients.Square(1, null, 0, 1.7f));
        Coefficients.Step step = new Coefficients.Step(
                squares.subList(0, factors), 0, 0.01f, 0.02f, 0.3f, 0.012f, 0.011f, 0.09f, 3.5f, 0.1, RATES);
        rows.predict(step);
        rows.expectJumps(RATES);
        rows.diffuse(step, normal, -0.1f, 0.02f);
        rows.addSquare(rows.integratedVariance, 0.3f, 0.2f, normal, rows.logSpot, -0.7f);
        return new float[][] {
            rows.shock,
            rows.stepVariance,
            rows.logSpot,
            rows.integratedVariance,
            rows.slope,
            rows.variance,
            rows.expected
        };
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void vectorAndScalarGiveTheSameBitsColdAndWarm(int factors) {
        for (int seed = 0; seed < 2000; seed++) {
            assertThat(Arrays.deepEquals(
                            step(new VectorStepRows(), factors, seed), step(new StepRows(), factors, seed)))
                    .as("seed %d", seed)
                    .isTrue();
        }
    }
}
