package org.roughcal.measures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.roughcal.catalog.Models;
import org.roughcal.market.Clock;
import org.roughcal.market.ForwardVarianceCurve;
import org.roughcal.model.CurveResponse;
import org.roughcal.model.Instruments;
import org.roughcal.model.Model;
import org.roughcal.model.Pricer;
import org.roughcal.run.Parameters;

class SmileDynamicsTest {
    private static final double VARIANCE = 0.04;
    private static final double MONTH = 30 / 365.0;
    /** The brute force's skew has a noise of 1%, and is 2% too small for its left-point steps. */
    private static final double BRUTE_FORCE_PERCENT = 5;

    private static SmileDynamics dynamics(Model model, Parameters parameters, Clock clock, double years, int paths) {
        return SmileDynamics.of(
                        model,
                        parameters,
                        ForwardVarianceCurve.flat(VARIANCE),
                        clock,
                        new double[] {years},
                        RunMeasures.resolution(model).withPaths(paths))
                .get(0);
    }

    private static Parameters parameters(Model model, String values) {
        return model.valued(Arrays.stream(values.split(" "))
                .mapToDouble(Double::parseDouble)
                .toArray());
    }

    private static void assertClose(SmileDynamics found, SmileDynamics wanted, double percent) {
        assertThat(found.skewStickinessRatio()).isCloseTo(wanted.skewStickinessRatio(), withinPercentage(percent));
        assertThat(found.volOfVol()).isCloseTo(wanted.volOfVol(), withinPercentage(percent));
        assertThat(found.spotVolCorrelation()).isCloseTo(wanted.spotVolCorrelation(), within(percent / 200));
    }

    /** The vol of vol is small at that maturity, since the limit's corrections fade only like its square. */
    @ParameterizedTest
    @CsvSource({
        "rough-heston, 0.1 0.05 -0.7 1",
        "rough-heston, 0.4 0.5 -0.7 1",
        "rough-bergomi, 0.1 0.3 -0.9",
        "rough-bergomi-2f, 0.3 0.5 2 1 0.5 -0.8 -0.4",
        "quadratic-rough-heston, 0.1 0.15 1 0.005",
        "quadratic-2f, 0.3 0.8 1 2 25 0 0.005 0.1 0 0 0.3"
    })
    void theRatioTendsToHurstPlusThreeHalves(String name, String values) {
        Model model = Models.named(name);
        Parameters parameters = model.valued(Arrays.stream(values.split(" "))
                .mapToDouble(Double::parseDouble)
                .toArray());

        assertThat(dynamics(model, parameters, Clock.CALENDAR, 3e-4, 1 << 18).skewStickinessRatio())
                .isCloseTo(parameters.get("H") + 1.5, within(0.02));
    }

    /** Bergomi's first order in the vol of vol: the ratio is T ∫k / ∫∫k, which falls from 2 towards 1. */
    @Test
    void aMildClassicalHestonHasTheKnownTermStructure() {
        Model model = Models.named("rough-heston");
        double speed = 4;
        for (double years : new double[] {MONTH, 1}) {
            double mean = (1 - Math.exp(-speed * years)) / (speed * years);
            double ratio = mean * speed * years / (1 - mean);
            double volOfVol = 0.05 * mean / (2 * Math.sqrt(VARIANCE));

            assertClose(
                    dynamics(model, model.valued(0.5, 0.05, -0.7, speed), Clock.CALENDAR, years, 1),
                    new SmileDynamics(ratio, volOfVol, -0.7),
                    1);
        }
    }

    /** With one factor the curve is the whole state, so its response, which is worked out apart, must do the same. */
    @ParameterizedTest
    @CsvSource({
        "rough-heston, 0.15 0.4 -0.7 1",
        "rough-bergomi, 0.15 1.2 -0.8",
        "quadratic-rough-heston, 0.15 0.7 3 0.005"
    })
    void aOneFactorModelMovesAsItsCurveDoes(String name, String values) {
        Model model = Models.named(name);
        Parameters parameters = parameters(model, values);
        ForwardVarianceCurve flat = ForwardVarianceCurve.flat(VARIANCE);
        Pricer pricer = model.pricer(
                new Instruments(List.of(new Instruments.SpxExpiry(0.25, new double[] {0})), List.of(), MONTH),
                RunMeasures.resolution(model));
        double variance = 0;
        for (CurveResponse.Shock shock :
                model.curveResponse(parameters, flat, 0.25, 0).shocks()) {
            double rise = Math.copySign(1e-3, shock.curve().total(0.25));
            double before = pricer.price(parameters, shock.curve().addedTo(flat, 0))
                    .spx()
                    .get(0)
                    .values()[0];
            double after = pricer.price(parameters, shock.curve().addedTo(flat, rise))
                    .spx()
                    .get(0)
                    .values()[0];
            variance += Math.pow(Math.log(after / before) / rise, 2);
        }

        assertThat(dynamics(model, parameters, Clock.CALENDAR, 0.25, 1 << 14).volOfVol())
                .isCloseTo(Math.sqrt(variance), withinPercentage(0.5));
    }

    @Test
    void twoFactorBergomiAgreesWithBruteForce() {
        Model model = Models.named("rough-bergomi-2f");
        Parameters parameters = model.valued(0.4, 0.5, 4, 1, -0.3, -0.8, -0.4);

        assertClose(
                dynamics(model, parameters, Clock.CALENDAR, MONTH, 1 << 15),
                new BruteForce(MONTH, VARIANCE).bergomi(parameters),
                BRUTE_FORCE_PERCENT);
    }

    @Test
    void theFlagshipWithItsJumpsAgreesWithBruteForce() {
        Model model = Models.named("quadratic-2f");
        Parameters parameters = model.valued(0.35, 1, 1, 2.5, 25, 0, 0.012, 0.1, 0.4, 0.4, 0.35);

        assertClose(
                dynamics(model, parameters, Clock.CALENDAR, MONTH, 1 << 15),
                new BruteForce(MONTH, VARIANCE).quadratic(parameters),
                BRUTE_FORCE_PERCENT);
    }

    /** Rough Bergomi on a clock of constant rate r is itself in calendar time, with ν · r^H. */
    @Test
    void aSlowClockIsASmallerVolOfVol() {
        Model model = Models.named("rough-bergomi");
        Clock slow = Clock.of(new double[] {0}, new double[] {0.3});

        assertClose(
                dynamics(model, model.valued(0.2, 1.5, -0.8), slow, 0.25, 1 << 12),
                dynamics(model, model.valued(0.2, 1.5 * Math.pow(0.3, 0.2), -0.8), Clock.CALENDAR, 0.25, 1 << 12),
                0.1);
    }

    @Test
    void aFridayIsMeasuredLikeAMonday() {
        Model model = Models.named("rough-heston");
        Parameters parameters = model.valued(0.3, 0.5, -0.7, 1);
        double[] years = {0, 2 / 365.0, 2.01 / 365};
        Clock weekendFirst = Clock.of(years, new double[] {0.15, 0.15, 1});
        ForwardVarianceCurve curve =
                ForwardVarianceCurve.of(years, new double[] {0.15 * VARIANCE, 0.15 * VARIANCE, VARIANCE});
        double[] later = {0, 4.99 / 365, 5 / 365.0, 6.99 / 365, 7 / 365.0};
        Clock weekendLast = Clock.of(later, new double[] {1, 1, 0.15, 0.15, 1});
        ForwardVarianceCurve laterCurve = weekendLast.calendarCurve(ForwardVarianceCurve.flat(VARIANCE));

        assertClose(
                SmileDynamics.of(
                                model,
                                parameters,
                                curve,
                                weekendFirst,
                                new double[] {MONTH},
                                RunMeasures.resolution(model))
                        .get(0),
                SmileDynamics.of(
                                model,
                                parameters,
                                laterCurve,
                                weekendLast,
                                new double[] {MONTH},
                                RunMeasures.resolution(model))
                        .get(0),
                0.5);
    }

    @Test
    void withoutSkewThereIsNoRatio() {
        Model model = Models.named("rough-heston");

        SmileDynamics found = dynamics(model, model.valued(0.1, 0.3, 0, 1), Clock.CALENDAR, MONTH, 1);

        assertThat(found.skewStickinessRatio()).isNaN();
        assertThat(found.spotVolCorrelation()).isZero();
    }
}
