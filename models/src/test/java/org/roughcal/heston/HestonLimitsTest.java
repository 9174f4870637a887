package org.roughcal.heston;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.distribution.continuous.GammaDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.roughcal.input.BadInputException;
import org.roughcal.model.Instruments;
import org.roughcal.run.Parameters;

class HestonLimitsTest extends HestonFixtures {
    @Test
    void expansionHasTheCheckedCoefficients() {
        SmallTimeVix smile = new SmallTimeVix(MODEL.valued(0.1, 0.15, -0.7, 0), FLAT);
        assertThat(new double[] {smile.level(), smile.skew(), smile.halfCurvature()})
                .containsExactly(new double[] {1.140244, 0.262307, -0.044160}, within(1e-6));
        for (double x : new double[] {-0.02, 0, 1e-5, 0.02}) {
            assertThat(smile.vol(x, smile.rate(x))).isCloseTo(smile.expansion(x), within(1e-6));
        }
    }

    @Test
    void smileFromTheRateIsThePricersLimit() {
        Parameters parameters = MODEL.valued(0.2, 0.3, -0.7, 2);
        SmallTimeVix smile = new SmallTimeVix(parameters, RISING);
        double years = 1e-7;
        double[] xs = {-0.15, 0.1, 0.2};
        double spot = 100 * Math.sqrt(RISING.meanVariance(0, WINDOW));
        double[] strikes = Arrays.stream(xs)
                .map(x -> spot * Math.exp(x * Math.pow(years, 0.3)))
                .toArray();
        double[] exact = vix(parameters, RISING, years, strikes).vols().values();
        for (int i = 0; i < xs.length; i++) {
            assertThat(smile.vol(xs[i], smile.rate(xs[i]))).isCloseTo(exact[i], withinPercentage(0.3));
        }
    }

    /** At H = ½ the variance is V0 (1 + scaled x) at its end, whose rate is 2 (√V − √V0)² / ν². */
    @Test
    void rateIsThatOfTheSquareRootProcessAtOneHalf() {
        SmallTimeVix smile = new SmallTimeVix(MODEL.valued(0.5, 0.4, 0, 0), FLAT);
        for (double x : new double[] {-0.4, 0.3, 3}) {
            double rate = 2 * Math.pow(Math.sqrt(0.04 * (1 + 2 * x)) - 0.2, 2) / 0.16;
            assertThat(smile.rate(x)).isCloseTo(rate, withinPercentage(0.01));
        }
        assertThat(smile.lowestStrike()).isCloseTo(-0.5, within(1e-12));
        assertThat(smile.rate(-0.51)).isNaN();
        assertThat(smile.rate(0.8 * smile.highestStrike())).isPositive();
        assertThat(smile.rate(2 * smile.highestStrike())).isNaN();
    }

    @ParameterizedTest
    @CsvSource({"0.3, 2", "1, 2", "0.05, 5"})
    void stationaryLawIsGammaAtOneHalf(double nu, double lambda) {
        StationaryVariance law = new StationaryVariance(MODEL.valued(0.5, nu, 0, lambda), 0.04);
        GammaDistribution gamma = new GammaDistribution(2 * lambda * 0.04 / (nu * nu), nu * nu / (2 * lambda));
        double[] levels = {0.004, 0.02, 0.04, 0.1};
        assertThat(law.standardDeviation()).isCloseTo(Math.sqrt(gamma.getNumericalVariance()), within(1e-12));
        assertThat(law.probabilities(levels))
                .containsExactly(
                        Arrays.stream(levels).map(gamma::cumulativeProbability).toArray(), within(2e-5));
    }

    @Test
    void roughStationaryLawHasItsMomentsAndIsThePricersLimit() {
        Parameters parameters = MODEL.valued(0.3, 0.3, 0, 4);
        StationaryVariance law = new StationaryVariance(parameters, 0.04);
        double step = 0.001;
        double[] levels = new double[400];
        Arrays.setAll(levels, i -> (i + 0.5) * step);
        double[] below = law.probabilities(levels);
        double mean = 0;
        double square = 0;
        double root = 0;
        for (int i = 0; i < levels.length; i++) {
            mean += (1 - below[i]) * step;
            square += 2 * levels[i] * (1 - below[i]) * step;
            root += (1 - below[i]) * (Math.sqrt((i + 1) * step) - Math.sqrt(i * step));
        }
        assertThat(mean).isCloseTo(0.04, withinPercentage(0.01));
        assertThat(Math.sqrt(square - mean * mean)).isCloseTo(law.standardDeviation(), withinPercentage(0.05));
        Instruments distant = new Instruments(List.of(), List.of(new Instruments.VixExpiry(30, new double[0])), 1e-7);
        assertThat(100 * root)
                .isCloseTo(
                        MODEL.pricer(distant, CHECK)
                                .price(parameters, FLAT)
                                .vix()
                                .get(0)
                                .future(),
                        within(0.003));
    }

    @Test
    void stationaryLawNeedsMeanReversion() {
        assertThatThrownBy(() -> new StationaryVariance(MODEL.valued(0.3, 0.3, 0, 0), 0.04))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("lambda of at least 0.001");
    }
}
