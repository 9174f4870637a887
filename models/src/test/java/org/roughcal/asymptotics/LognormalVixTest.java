package org.roughcal.asymptotics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.roughcal.model.Instruments;
import org.roughcal.model.Prices;
import org.roughcal.model.Resolution;
import org.roughcal.run.Parameters;

class LognormalVixTest extends BergomiFixtures {
    @ParameterizedTest
    @ValueSource(doubles = {0.02, 0.25, 1})
    void boundsHoldAndOneFactorIsNearlyLognormal(double years) {
        for (Parameters parameters : List.of(ONE.valued(0.1, 0.5, 0), PAPER, FITTED)) {
            LognormalVix law = new LognormalVix(parameters.get("H"), RISING, years);
            FactorMixture mixture = FactorMixture.ofBergomi(parameters);
            Prices.Vix exact = vix(parameters, RISING, years, law.upperBound());
            assertThat(exact.future()).isBetween(law.lowerBound(mixture), law.upperBound());
            if (mixture.components() == 1) {
                assertThat(law.future(mixture)).isCloseTo(exact.future(), within(0.01));
                assertThat(law.firstOrderFuture(mixture)).isCloseTo(exact.future(), within(0.01));
                assertThat(law.vol(mixture)).isCloseTo(exact.vols().values()[0], withinPercentage(1));
            }
        }
    }

    @Test
    void twoStepsRecoverEachMarketsVolOfVol() {
        double[] expiries = {0.05, 0.15, 0.3, 0.5};
        double[] futures = Arrays.stream(expiries)
                .map(years -> vix(ONE.valued(0.15, 0.7, 0), RISING, years).future())
                .toArray();
        FuturesFit fit = FuturesFit.of(RISING, expiries, futures);
        assertThat(fit.hurst()).isCloseTo(0.15, within(0.005));
        assertThat(fit.nu()).isCloseTo(0.7, within(0.01));

        double[] logStrikes = {-0.2, -0.1, 0, 0.05};
        Instruments options = new Instruments(List.of(new Instruments.SpxExpiry(0.25, logStrikes)), List.of(), WINDOW);
        SpxFit spx = SpxFit.of(
                ONE.pricer(options, new Resolution(1 << 17, 48, 9, Resolution.Grid.GRADED)),
                RISING,
                List.of(spx(ONE.valued(0.15, 0.84, -0.75), RISING, 0.25, logStrikes)
                        .values()),
                fit);
        assertThat(spx.freeNu()).isCloseTo(0.84, within(0.03));
        assertThat(spx.freeRho()).isCloseTo(-0.75, within(0.03));
        assertThat(spx.rho()).isLessThan(spx.freeRho());
        assertThat(spx.freeRmse()).isLessThan(spx.rmse());
    }
}
