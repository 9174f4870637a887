package org.roughcal.asymptotics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.roughcal.black.Black;
import org.roughcal.products.ModelState;
import org.roughcal.products.RealisedVariance;
import org.roughcal.run.Parameters;

class VarianceRateTest extends BergomiFixtures {
    @Test
    void matchesTheCheckedValues() {
        VarianceRate single = rate(0.1, new double[] {1}, new double[][] {{2}});
        assertThat(single.tangent().level()).isCloseTo(1.005038, within(1e-6));
        assertThat(single.tangent().slope()).isCloseTo(0.041605, within(1e-6));
        assertThat(single.deviation(-0.5, single.rate(-0.5))).isCloseTo(0.98402, within(1e-5));
        assertThat(single.deviation(0.5, single.rate(0.5))).isCloseTo(1.02560, within(1e-5));
        assertThat(rate(0.1, new double[] {0.5, 0.5}, new double[][] {{1}, {3}})
                        .tangent()
                        .slope())
                .isCloseTo(0.177636, within(1e-6));
    }

    @Test
    void isTheAsianOptionAtOneHalf() {
        LinearSmile tangent = rate(0.5, new double[] {1}, new double[][] {{2}}).tangent();
        assertThat(tangent.level()).isCloseTo(2 / Math.sqrt(3), within(1e-12));
        assertThat(tangent.slope()).isCloseTo(2 * Math.sqrt(3) / 30, within(1e-12));
    }

    @Test
    void gammaKernelAtOneHalfAveragesAnOrnsteinUhlenbeckProcess() {
        FactorMixture mixture = FactorMixture.of(0.5, new double[] {1}, new double[][] {{1}});
        double variance = (1 + 2 * Math.expm1(-3) / 3 - Math.expm1(-6) / 6) / 9;
        assertThat(VarianceRate.ofRealisedVariance(mixture, lag -> Math.exp(-3 * lag))
                        .tangent()
                        .level())
                .isCloseTo(Math.sqrt(variance), within(1e-10));
    }

    @Test
    void factorsInsideOneExponentialActAsOne() {
        assertThat(rate(0.1, new double[] {1}, new double[][] {{1.2, 1.6}}).rate(0.7))
                .isCloseTo(rate(0.1, new double[] {1}, new double[][] {{2}}).rate(0.7), within(1e-10));
    }

    @Test
    void opposedFactorsPutAFloorUnderVarianceAndOfferTwoWaysUp() {
        VarianceRate opposed = rate(0.3, new double[] {0.9, 0.1}, new double[][] {{1}, {-4}});
        assertThat(opposed.rate(-0.5)).isNaN();
        assertThat(opposed.rate(2))
                .isLessThan(rate(0.3, new double[] {0.9, 0.1}, new double[][] {{1}, {0}})
                                .rate(2)
                        / 2);
    }

    @Test
    void smileAndVolatilitySwapAreTheSimulationsAtShortExpiries() {
        double years = 0.002;
        for (Parameters parameters : List.of(ONE.valued(0.1, 0.5, -0.7), FITTED)) {
            VarianceRate rate = VarianceRate.ofRealisedVariance(FactorMixture.ofBergomi(parameters), lag -> 1);
            RealisedVariance realised =
                    new RealisedVariance(new ModelState(modelOf(parameters), parameters, FLAT), years, SIZES);
            double noise = Math.pow(years, parameters.get("H"));
            for (double logStrike : new double[] {-0.1, 0, 0.3}) {
                assertThat(rate.deviation(logStrike, rate.rate(logStrike)) * noise / Math.sqrt(years))
                        .isCloseTo(
                                realised.impliedVol(0.04 * Math.exp(logStrike)).value(), withinPercentage(2));
            }
            assertThat(0.2 * rate.tangent().times(noise).meanRoot())
                    .isCloseTo(realised.volatilitySwap().value(), within(5e-5));
        }
    }

    @Test
    void densityRepricesItsSmile() {
        LinearSmile law = new LinearSmile(0.4, 0.05);
        assertThat(law.expectation(logLevel -> 1)).isCloseTo(1, within(1e-9));
        assertThat(law.expectation(Math::exp)).isCloseTo(1, within(1e-9));
        assertThat(law.expectation(logLevel -> Math.max(Math.exp(logLevel) - 1.5, 0)))
                .isCloseTo(Black.call(1, 1.5, 1, law.deviation(Math.log(1.5))), within(1e-5));
    }

    @Test
    void vixTailIsThePricersForSmallNoise() {
        Parameters quiet = FITTED.with("nu", 0.4).with("eta", 0.15);
        double years = 0.25;
        VarianceRate rate = VarianceRate.ofVixSquared(FactorMixture.ofBergomi(quiet), RISING, years, WINDOW);
        double centre = 100 * Math.sqrt(RISING.meanVariance(years, years + WINDOW));
        double[] exact = vix(quiet, RISING, years, centre, centre * Math.exp(0.25))
                .vols()
                .values();
        assertThat(0.5 * rate.deviation(0, 0) / Math.sqrt(years)).isCloseTo(exact[0], withinPercentage(1));
        assertThat(0.5 * rate.deviation(0.5, rate.rate(0.5)) / Math.sqrt(years))
                .isCloseTo(exact[1], withinPercentage(1));
        assertThat(exact[1]).isGreaterThan(1.1 * exact[0]);
    }

    private static VarianceRate rate(double hurst, double[] weights, double[][] loadings) {
        return VarianceRate.ofRealisedVariance(FactorMixture.of(hurst, weights, loadings), lag -> 1);
    }
}
