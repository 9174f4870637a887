package org.roughcal.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.hipparchus.special.Gamma;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExponentialSumTest {
    @ParameterizedTest
    @CsvSource({"0, 0", "0.01, 3", "0.25, 0", "0.49, 8", "0.8, 0", "0.98, 1"})
    void followsTheDampedPowerLaw(double beta, double damping) {
        ExponentialSum kernel = ExponentialSum.of(1.5, beta, damping, 1e-3, 2);
        // The trapezoid rule's own error, 2 |Γ(β + 2πi/h)| / Γ(β), in percent; the lumped slow tail adds a little.
        double frequency = 2 * Math.PI / 1.25;
        double ripple = 200
                * Math.sqrt(2 * Math.PI)
                * Math.pow(frequency, beta - 0.5)
                * Math.exp(-Math.PI * frequency / 2)
                * beta
                / Gamma.gamma(1 + beta);
        for (double time = 1e-3; time < 2; time *= 1.17) {
            assertThat(kernel.meanBetween(0, time, 0))
                    .isCloseTo(1.5 * Math.pow(time, -beta) * Math.exp(-damping * time), withinPercentage(ripple + 0.1));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.1, 0.45, 0.9, 0.98})
    void integratesAcrossTheSingularity(double beta) {
        double span = 0.004;
        assertThat(ExponentialSum.of(1, beta, 0, 1e-3, 1).meanWithin(span))
                .isCloseTo(Math.pow(span, -beta) / ((1 - beta) * (2 - beta)), withinPercentage(0.05));
    }
}
