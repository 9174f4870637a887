package org.roughcal.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.roughcal.input.BadInputException;

class BoxLeastSquaresTest {
    private static double[] minimise(BoxLeastSquares.Residuals residuals) {
        return BoxLeastSquares.minimise(residuals, new double[] {0.2, 0.8}, 60, 1e-12, 0);
    }

    @Test
    void followsRosenbrocksValley() {
        assertThat(minimise(point -> new double[] {300 * (point[1] - point[0] * point[0]), 30 * (0.7 - point[0])}))
                .containsExactly(new double[] {0.7, 0.49}, within(1e-3));
    }

    @Test
    void slidesAlongABound() {
        assertThat(minimise(point -> new double[] {20 * (point[0] - 1.5), 50 * (point[1] - 0.4 * point[0])}))
                .containsExactly(new double[] {1, 0.4}, within(1e-3));
    }

    @Test
    void staysOutOfWhatTheModelRefuses() {
        double[] found = minimise(point -> {
            if (point[0] > 0.6) {
                throw new BadInputException("refused");
            }
            return new double[] {20 * (point[0] - 0.9), 20 * (point[1] - 0.8)};
        });
        assertThat(found[0]).isBetween(0.59, 0.6);
    }
}
