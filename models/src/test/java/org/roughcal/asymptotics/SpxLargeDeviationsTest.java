package org.roughcal.asymptotics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.roughcal.market.ForwardVarianceCurve;
import org.roughcal.model.Prices;
import org.roughcal.run.Parameters;

class SpxLargeDeviationsTest extends BergomiFixtures {
    private static final Parameters FIGURE_ONE = ONE.valued(0.3, 1.5 * Math.sqrt(0.6), -0.7);

    @Test
    void matchesTheCheckedValues() {
        SpxLargeDeviations smile = smile(FIGURE_ONE, 1);
        SpxExpansion expansion = smile.expansion();
        assertThat(new double[] {expansion.skew(), expansion.halfCurvature(), expansion.termStructure()})
                .containsExactly(new double[] {-0.282405, 0.109216, -0.0113178}, within(1e-6));
        assertThat(smile.at(-0.2).orElseThrow().vol()).isCloseTo(0.257461, within(1e-6));
        assertThat(smile.at(0.2).orElseThrow().vol()).isCloseTo(0.157006, within(1e-6));
        assertThat(smile(PAPER, 1).expansion().skew()).isCloseTo(-0.228220, within(1e-6));
    }

    static List<Arguments> cases() {
        return List.of(
                Arguments.of(FIGURE_ONE, 1, 0.02),
                Arguments.of(FIGURE_ONE, 0, 0.02),
                Arguments.of(ONE.valued(0.07, 0.25, -0.9), 1, 0.001),
                Arguments.of(ONE.valued(0.5, 1.5, -0.7), 0.5, 0.05),
                Arguments.of(FITTED, 1, 0.0005));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void ritzAndDeterminantMeetTheClosedFormsAtTheMoney(Parameters parameters, double theta, double years) {
        SpxLargeDeviations smile = smile(parameters, theta);
        SpxExpansion expansion = smile.expansion();
        SpxLargeDeviations.Point left = smile.at(-0.001).orElseThrow();
        SpxLargeDeviations.Point right = smile.at(0.001).orElseThrow();
        assertThat((right.vol() - left.vol()) / 0.002).isCloseTo(expansion.skew(), within(1e-4));
        assertThat((right.vol() + left.vol() - 0.4) / 2e-6).isCloseTo(expansion.halfCurvature(), within(1e-3));
        assertThat((right.termStructure() + left.termStructure()) / 2)
                .isCloseTo(expansion.termStructure(), within(2e-6));
        assertThat(smile.at(0).orElseThrow().correctedVol(expansion.hurst(), years))
                .isCloseTo(0.2 + expansion.correction(years), within(1e-15));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void correctedSmileIsThePricersAtShortExpiries(Parameters parameters, double theta, double years) {
        SpxLargeDeviations smile = smile(parameters, theta);
        double[] knots = IntStream.rangeClosed(0, 100)
                .mapToDouble(i -> years * Math.pow(i / 100.0, 3))
                .toArray();
        ForwardVarianceCurve xi0 = ForwardVarianceCurve.of(
                knots,
                Arrays.stream(knots).map(t -> 0.04 * smile.curveFactor(t)).toArray());
        double deviation = 0.2 * Math.sqrt(years);
        double[] logStrikes = {-2 * deviation, 0, 1.5 * deviation};
        Prices.Vols prices = spx(parameters, xi0, years, logStrikes);
        double[] exact = prices.values();
        for (int i = 0; i < exact.length; i++) {
            SpxLargeDeviations.Point point =
                    smile.at(smile.expansion().scaled(logStrikes[i], years)).orElseThrow();
            double error = Math.abs(point.correctedVol(parameters.get("H"), years) - exact[i])
                    - 3 * prices.standardErrors()[i];
            assertThat(error).isLessThan(4e-4).isLessThan(0.2 * Math.abs(point.vol() - exact[i]));
        }
    }

    /** At H = ½ the model is SABR with β = 1, whose short-time smile is Hagan's z / χ(z). */
    @Test
    void limitIsHagansAtOneHalf() {
        SpxLargeDeviations smile = smile(ONE.valued(0.5, 1.5, -0.7), 1);
        for (double x : new double[] {-0.8, -0.1, 0.3, 0.8}) {
            double z = -0.75 * x / 0.2;
            double distance = Math.log((Math.sqrt(1 + 1.4 * z + z * z) + z + 0.7) / 1.7);
            assertThat(smile.at(x).orElseThrow().vol()).isCloseTo(0.2 * z / distance, within(1e-8));
        }
    }

    @Test
    void hasNoPointThatNoPathReaches() {
        assertThat(smile(ONE.valued(0.5, 1.5, -1), 1).at(0.3)).isEmpty();
    }

    @Test
    void curvatureVanishesAtTheFlatCorrelation() {
        assertThat(smile(FIGURE_ONE.with("rho", -SpxExpansion.flatCorrelation(0.3)), 1)
                        .expansion()
                        .halfCurvature())
                .isCloseTo(0, within(1e-12));
    }

    private static SpxLargeDeviations smile(Parameters parameters, double theta) {
        return new SpxLargeDeviations(FactorMixture.ofBergomi(parameters), 0.2, theta);
    }
}
