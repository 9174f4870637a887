package org.roughcal.heston;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.roughcal.black.Black;
import org.roughcal.market.ForwardVarianceCurve;
import org.roughcal.model.Prices;
import org.roughcal.run.Parameters;

/** Rough Heston against prices from the literature and from an independent Fourier pricer. */
class PublishedPricesTest extends HestonFixtures {
    @ParameterizedTest
    @CsvSource({
        "0.25, 25.762400, 3.793313, 0.001586",
        "1, 28.394103, 8.336634, 0.202295",
        "2, 31.520600, 12.722717, 1.285820"
    })
    void matchesQuantLibsCalls(double years, double low, double middle, double high) {
        double[] calls =
                calls(MODEL.valued(0.1, 0.4, -0.7, 0.3), FLAT, years, 100 * Math.exp(0.03 * years), 75, 100, 130);
        assertThat(Arrays.stream(calls)
                        .map(call -> call * Math.exp(-0.03 * years))
                        .toArray())
                .containsExactly(new double[] {low, middle, high}, within(2e-5));
    }

    /** Boyarchenko, de Innocentis and Levendorskii. */
    @ParameterizedTest
    @CsvSource({"0.95, 2.45580e-7", "0.975, 1.2911704e-4", "1, 5.01114431e-3", "1.025, 9.162774e-5", "1.05, 3.3118e-8"})
    void matchesOneDayOptions(double strike, double price) {
        double years = 1.0 / 252;
        ForwardVarianceCurve xi0 = meanReverting(0.62, 0.1, 0.0392, 0.3156, years);
        double vol = spx(MODEL.valued(0.12, 0.0331, -0.681, 0.1), xi0, years, Math.log(strike))[0];
        assertThat(Black.timeValue(1, strike, years, vol)).isCloseTo(price, withinPercentage(0.003));
    }

    @Test
    void matchesLewisClassicalHeston() {
        double[] calls = calls(
                MODEL.valued(0.5, 1, -0.5, 4),
                meanReverting(1, 4, 0.04, 0.25, 1),
                1,
                100 * Math.exp(-0.01),
                80,
                100,
                120);
        assertThat(Arrays.stream(calls).map(call -> call * Math.exp(-0.01)).toArray())
                .containsExactly(
                        new double[] {26.774758743998854, 16.070154917028834, 9.024913483457836}, within(2e-5));
    }

    @Test
    void matchesReferenceSmilesOnAFlatCurve() {
        Parameters parameters = MODEL.valued(0.1, 0.15, -0.7, 0);
        assertVols(spx(parameters, FLAT, 0.02, -0.0764, -0.0382, 0, 0.0255), 2e-5, 0.25638, 0.22763, 0.19552, 0.17365);
        assertVols(spx(parameters, FLAT, 0.25, -0.27, -0.135, 0, 0.09), 2e-5, 0.26748, 0.23228, 0.19177, 0.16465);
        assertVols(spx(parameters, FLAT, 1, -0.54, -0.27, 0, 0.18), 2e-5, 0.27268, 0.23364, 0.18791, 0.1579);
        assertVix(vix(parameters, FLAT, 0.08, 17, 20, 25, 32), 19.5955, 0.7054, 0.7259, 0.7237, 0.6962);
        assertVix(vix(parameters, FLAT, 0.25, 17, 20, 25, 32), 19.2474, 0.5712, 0.5679, 0.5505, 0.5197);
    }

    @Test
    void matchesReferenceSmilesOnARisingCurve() {
        Parameters parameters = MODEL.valued(0.05, 0.3, -0.65, 1);
        assertVols(spx(parameters, RISING, 0.02, -0.0721, -0.0361, 0, 0.024), 2e-5, 0.26057, 0.20356, 0.13157, 0.10827);
        assertVols(spx(parameters, RISING, 0.25, -0.255, -0.1275, 0, 0.085), 2e-5, 0.27635, 0.22636, 0.16849, 0.13865);
        assertVols(spx(parameters, RISING, 1, -0.51, -0.255, 0, 0.17), 2e-5, 0.28558, 0.24456, 0.19992, 0.17311);
        assertVix(vix(parameters, RISING, 0.08, 16, 19, 24, 30), 18.5236, 0.6501, 0.8477, 0.9843, 1.0395);
        assertVix(vix(parameters, RISING, 0.5, 16, 19, 24, 30), 21.4336, 0.3397, 0.4006, 0.4428, 0.457);
    }

    @Test
    void mittagLefflerMatchesItsElementaryCases() {
        for (double x : List.of(0.0, 1e-6, 0.3, 2.0, 5.0)) {
            assertThat(new MittagLeffler(1, 1).atMinus(x)).isCloseTo(Math.exp(-x), within(1e-13));
            assertThat(new MittagLeffler(0.5, 1).atMinus(x))
                    .isCloseTo(2 * Math.exp(x * x) * Black.normalCdf(-x * Math.sqrt(2)), within(1e-13));
        }
    }

    private static void assertVols(double[] vols, double tolerance, double... expected) {
        assertThat(vols).containsExactly(expected, within(tolerance));
    }

    private static void assertVix(Prices.Vix prices, double future, double... vols) {
        assertThat(prices.future()).isCloseTo(future, within(3e-4));
        assertVols(prices.vols().values(), 1.2e-4, vols);
    }

    private static double[] calls(
            Parameters parameters, ForwardVarianceCurve xi0, double years, double forward, double... strikes) {
        double[] vols = spx(
                parameters,
                xi0,
                years,
                Arrays.stream(strikes).map(strike -> Math.log(strike / forward)).toArray());
        return IntStream.range(0, strikes.length)
                .mapToDouble(i -> Black.call(forward, strikes[i], years, vols[i]))
                .toArray();
    }
}
