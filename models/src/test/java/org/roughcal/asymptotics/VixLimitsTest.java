package org.roughcal.asymptotics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.roughcal.market.AtmShape;
import org.roughcal.market.ForwardVarianceCurve;
import org.roughcal.run.Parameters;

class VixLimitsTest extends BergomiFixtures {
    @Test
    void matchesTheCheckedValues() {
        assertThat(values(limits(PAPER, FLAT)))
                .containsExactly(new double[] {1.555458, 2.531273, 3.861414}, within(1e-6));
        assertThat(limits(FITTED, FLAT).curvature()).isNaN();
    }

    @Test
    void levelAndSkewAreThePricersLimitsOnASlopedCurve() {
        double years = 1e-5;
        AtmShape limits = limits(FITTED, RISING);
        double future = vix(FITTED, RISING, years).future();
        double width = limits.level() * Math.sqrt(years);
        double[] vols = vix(FITTED, RISING, years, future * Math.exp(-width), future, future * Math.exp(width))
                .vols()
                .values();
        assertThat(vols[1]).isCloseTo(limits.level(), withinPercentage(0.2));
        assertThat((vols[2] - vols[0]) / (2 * width)).isCloseTo(limits.skew(), withinPercentage(3));
    }

    @Test
    void curvatureChangesSignAtTheFlatCorrelation() {
        Parameters parameters = TWO.valued(0.1, 0.2, 1.5, 0.6, 0, 0, 0);
        double flat = VixLimits.flatCorrelation(parameters);
        assertThat(limits(parameters.with("rho", flat), FLAT).curvature()).isCloseTo(0, within(1e-9));
        assertThat(limits(parameters.with("rho", flat + 0.01), FLAT).curvature())
                .isPositive();
        assertThat(limits(parameters.with("rho", flat - 0.01), FLAT).curvature())
                .isNegative();
        assertThat(VixLimits.flatCorrelation(PAPER)).isNaN();
    }

    @Test
    void inversionRecoversTheParameters() {
        Parameters found = LimitsInversion.of(new VixLimits(0.1, FLAT), limits(PAPER, FLAT))
                .parameters(0.3, -0.228220);
        assertThat(new double[] {found.get("chi"), found.get("nu"), found.get("eta")})
                .containsExactly(new double[] {0.5, 1.2, 0.4}, within(1e-9));
    }

    @Test
    void everySolutionHasTheGivenLimits() {
        SplittableRandom random = new SplittableRandom(5);
        for (int trial = 0; trial < 200; trial++) {
            Parameters given = TWO.valued(
                    random.nextDouble(0.02, 0.16),
                    random.nextDouble(0.1, 0.9),
                    random.nextDouble(0.2, 3),
                    random.nextDouble(0.2, 3),
                    random.nextDouble(-0.95, 1),
                    -0.6,
                    -0.5);
            AtmShape limits = limits(given, RISING);
            LimitsInversion inversion = LimitsInversion.of(new VixLimits(given.get("H"), RISING), limits);
            assertThat(inversion.largestCorrelation()).isGreaterThan(given.get("rho") - 1e-6);
            Parameters found =
                    inversion.parameters(random.nextDouble(-0.99, inversion.largestCorrelation()), spxSkew(given));

            assertThat(values(limits(found, RISING))).containsExactly(values(limits), within(1e-6));
            assertThat(spxSkew(found)).isCloseTo(spxSkew(given), within(1e-9));
        }
    }

    @Test
    void inversionNamesTheBoundThatIsBroken() {
        VixLimits limits = new VixLimits(0.1, FLAT);
        assertThatThrownBy(() -> LimitsInversion.withWeight(limits, new AtmShape(1.5, 0.6, 0), 0.5))
                .hasMessageContaining("skew is at least 1.2");
        assertThatThrownBy(() -> LimitsInversion.of(limits, limits(PAPER, FLAT)).parameters(0, -1))
                .hasMessageContaining("at most 0.357");
        assertThatThrownBy(() -> LimitsInversion.like(new VixLimits(0.26, FLAT), FactorMixture.ofBergomi(FITTED))
                        .parameters(0, 0))
                .hasMessageContaining("need rho above -1 and at most -0.");
    }

    private static double spxSkew(Parameters parameters) {
        return SpxExpansion.of(FactorMixture.ofBergomi(parameters), 0.2, 1).skew();
    }

    private static AtmShape limits(Parameters parameters, ForwardVarianceCurve xi0) {
        return new VixLimits(parameters.get("H"), xi0).of(FactorMixture.ofBergomi(parameters));
    }

    private static double[] values(AtmShape shape) {
        return new double[] {shape.level(), shape.skew(), shape.curvature()};
    }
}
