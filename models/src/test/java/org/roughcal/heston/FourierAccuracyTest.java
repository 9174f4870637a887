package org.roughcal.heston;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.hipparchus.complex.Complex;
import org.hipparchus.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.roughcal.black.Black;
import org.roughcal.market.AtmShape;
import org.roughcal.market.Clock;
import org.roughcal.market.ForwardVarianceCurve;
import org.roughcal.model.Effort;
import org.roughcal.model.Instruments;
import org.roughcal.model.Pricer;
import org.roughcal.model.Prices;
import org.roughcal.model.Resolution;
import org.roughcal.run.Parameters;

/** The promise of 1e-4 in vol from one day to two years, for H from 0.01 to 0.5 and vol of vol down to zero. */
class FourierAccuracyTest extends HestonFixtures {
    private static final double[] EXPIRIES = {1.0 / 365, 7.0 / 365, 0.25, 2};
    private static final GaussIntegrator GAUSS = new GaussIntegratorFactory().legendre(16);

    @ParameterizedTest
    @CsvSource({
        "0.01, 0.4, -0.7, 0",
        "0.01, 1.5, -0.95, 3",
        "0.05, 0.4, -1, 0.3",
        "0.1, 0.0001, -0.7, 0",
        "0.25, 0.6, 0.5, 1",
        "0.5, 2, -0.9, 10"
    })
    void agreesWithAMuchFinerMethod(double hurst, double nu, double rho, double lambda) {
        Parameters parameters = MODEL.valued(hurst, nu, rho, lambda);
        Instruments options = surface(RISING);
        Prices check = MODEL.pricer(options, CHECK).price(parameters, RISING);
        Prices fine = new FourierPricer(options, new Accuracy(0.031, 1e-10, new FilonRule(24), 1e-16), false)
                .on(options, Clock.CALENDAR)
                .price(parameters, RISING);
        for (int i = 0; i < EXPIRIES.length; i++) {
            assertThat(check.spx().get(i).values())
                    .containsExactly(fine.spx().get(i).values(), within(1e-5));
            assertThat(Arrays.copyOf(check.spx().get(i).values(), 3)).doesNotContain(0);
            assertThat(check.vix().get(i).future()).isCloseTo(fine.vix().get(i).future(), within(1e-4));
            assertThat(check.vix().get(i).vols().values())
                    .containsExactly(fine.vix().get(i).vols().values(), within(1e-4));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1.0 / 365, 7.0 / 365, 0.25, 2})
    void matchesHestonsClosedForm(double years) {
        double[] logStrikes = logStrikes(FLAT, years);
        double[] expected = Arrays.stream(logStrikes)
                .map(k -> classicalVol(0.8, -0.7, 2, years, k))
                .toArray();
        assertThat(spx(MODEL.valued(0.5, 0.8, -0.7, 2), FLAT, years, logStrikes))
                .containsExactly(expected, within(1e-5));
    }

    /** At H = ½, VIX² is affine in a noncentral chi-square variable, here one with much mass near zero. */
    @Test
    void matchesTheSquareRootProcessForVix() {
        double lambda = 2;
        double years = 0.5;
        double scale = 0.8 * 0.8 * -Math.expm1(-lambda * years) / (2 * lambda);
        double shape = 2 * lambda * 0.04 / (0.8 * 0.8);
        double jumps = 0.04 * Math.exp(-lambda * years) / scale;
        double slope = -Math.expm1(-lambda * WINDOW) / (lambda * WINDOW);
        double floor = 100 * Math.sqrt(0.04 * (1 - slope));
        DoubleUnaryOperator survival = level -> {
            double variance = (level * level - floor * floor) / 1e4 / slope;
            double sum = 0;
            for (int n = 0; n < 25; n++) {
                double weight = Math.exp(-jumps + n * Math.log(jumps) - Gamma.logGamma(n + 1));
                sum += weight * Gamma.regularizedGammaQ(shape + n, Math.max(variance, 0) / scale);
            }
            return sum;
        };
        DoubleUnaryOperator call =
                strike -> integrate(x -> 4 * x * x * x * survival.applyAsDouble(strike + x * x * x * x), 4.5, 30);
        double future = floor + call.applyAsDouble(floor);
        Prices.Vix prices = vix(MODEL.valued(0.5, 0.8, 0, lambda), FLAT, years, 10, 20, 45);
        assertThat(prices.future()).isCloseTo(future, within(1e-4));
        assertThat(prices.vols().values())
                .containsExactly(
                        DoubleStream.of(10, 20, 45)
                                .map(k -> Black.impliedCallVol(future, k, years, call.applyAsDouble(k)))
                                .toArray(),
                        within(1e-4));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-300, 1e-9})
    void tendsToBlackEvenFarFromTheMoney(double nu) {
        Parameters parameters = MODEL.valued(0.01, nu, -0.7, 1);
        double vol = Math.sqrt(RISING.meanVariance(0, 1.0 / 365));
        assertThat(spx(parameters, RISING, 1.0 / 365, -0.2, 0, 0.1))
                .containsExactly(new double[] {vol, vol, vol}, within(1e-7));
        assertThat(vix(parameters, RISING, 0.3).future())
                .isCloseTo(100 * Math.sqrt(RISING.meanVariance(0.3, 0.3 + WINDOW)), within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({
        "0.01, 4, -0.999, 0",
        "0.01, 0.02, -0.999, 20",
        "0.5, 4, -0.999, 0",
        "0.5, 0.5, 0.5, 0",
        "0.001, 10, 1, 100"
    })
    void staysFiniteInACrashAtTheCornersOfTheSearch(double hurst, double nu, double rho, double lambda) {
        Parameters parameters = MODEL.valued(hurst, nu, rho, lambda);
        Prices prices =
                MODEL.pricer(surface(CRASH), MODEL.resolution(Effort.SEARCH, 1)).price(parameters, CRASH);
        for (int i = 0; i < EXPIRIES.length; i++) {
            assertThat(Arrays.stream(prices.spx().get(i).values())).allMatch(vol -> vol >= 0 && vol < 10);
            assertThat(Arrays.stream(prices.vix().get(i).vols().values())).allMatch(vol -> vol >= 0 && vol < 50);
            assertThat(prices.vix().get(i).future()).isBetween(0.0, 100.0);
        }
        assertThat(MODEL.spxShape(parameters, CRASH, 0.03).curvature()).isFinite();
        assertThat(MODEL.vixShape(parameters, CRASH, 0.03).curvature()).isFinite();
    }

    @Test
    void warnsOfACurveThatFallsFasterThanTheModelCan() {
        assertThat(MODEL.warnings(MODEL.valued(0.4, 0.5, -0.7, 0), CRASH, 1))
                .singleElement()
                .asString()
                .contains("falls faster");
        assertThat(MODEL.warnings(MODEL.valued(0.4, 0.5, -0.7, 8), CRASH, 1)).isEmpty();
        assertThat(MODEL.warnings(MODEL.valued(0.5, 0.5, -0.7, 0), RISING, 1)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 48, 100})
    void fewEqualStepsCostNoAccuracy(int steps) {
        Parameters parameters = MODEL.valued(0.05, 0.3, -0.65, 1);
        Instruments option =
                new Instruments(List.of(new Instruments.SpxExpiry(1, new double[] {-0.51})), List.of(), WINDOW);
        Prices.Vols vols = MODEL.pricer(option, new Resolution(1, steps, 1, Resolution.Grid.UNIFORM))
                .price(parameters, RISING)
                .spx()
                .get(0);
        assertThat(vols.values()[0]).isCloseTo(0.28558, within(1e-5));
        assertThat(vols.stepErrors()[0]).isStrictlyBetween(0.0, 1e-5);
    }

    @Test
    void bitsDependNeitherOnThreadsNorOnWhatWasPricedBefore() throws Exception {
        Parameters parameters = MODEL.valued(0.05, 0.4, -0.9, 1);
        Resolution fit = MODEL.resolution(Effort.FIT, 1);
        Pricer used = MODEL.pricer(surface(RISING), fit);
        used.price(parameters, CRASH);
        ForkJoinPool pool = new ForkJoinPool(5);
        Prices again = pool.submit(() -> used.price(parameters, RISING)).get();
        pool.shutdown();
        assertThat(again)
                .usingRecursiveComparison()
                .isEqualTo(MODEL.pricer(surface(RISING), fit).price(parameters, RISING));
    }

    @Test
    void quickShapesMatchThePricer() {
        Parameters parameters = MODEL.valued(0.05, 0.3, -0.65, 1);
        double[] vols = spx(parameters, RISING, 0.1, -0.002, 0, 0.002);
        AtmShape shape = MODEL.spxShape(parameters, RISING, 0.1);
        assertThat(shape.level()).isCloseTo(vols[1], within(1e-4));
        assertThat(shape.skew()).isCloseTo((vols[2] - vols[0]) / 0.004, within(2e-3));
        assertThat(shape.curvature()).isCloseTo((vols[2] - 2 * vols[1] + vols[0]) / 4e-6, within(0.03));
        assertThat(MODEL.vixShape(MODEL.valued(0.1, 0.15, -0.7, 0), FLAT, 7.0 / 365)
                        .level())
                .isCloseTo(0.893, within(1e-3));
    }

    private static double[] logStrikes(ForwardVarianceCurve xi0, double years) {
        return DoubleStream.of(-4, -2, 0, 1, 2)
                .map(z -> z * Math.sqrt(xi0.totalVariance(years)))
                .toArray();
    }

    private static Instruments surface(ForwardVarianceCurve xi0) {
        return new Instruments(
                Arrays.stream(EXPIRIES)
                        .mapToObj(t -> new Instruments.SpxExpiry(t, logStrikes(xi0, t)))
                        .toList(),
                Arrays.stream(EXPIRIES)
                        .mapToObj(t -> new Instruments.VixExpiry(
                                t,
                                DoubleStream.of(-0.5, 0, 1, 3)
                                        .map(z -> 100
                                                * Math.sqrt(xi0.meanVariance(t, t + WINDOW))
                                                * Math.exp(z * Math.min(0.3, Math.sqrt(t))))
                                        .toArray()))
                        .toList(),
                WINDOW);
    }

    private static double classicalVol(double nu, double rho, double lambda, double years, double logStrike) {
        DoubleUnaryOperator integrand = u -> {
            Complex p = new Complex(0.5, u);
            Complex b = p.multiply(-rho * nu).add(lambda);
            Complex d = b.multiply(b).add(nu * nu * (u * u + 0.25)).sqrt();
            Complex g = b.subtract(d).divide(b.add(d));
            Complex decay = d.multiply(-years).exp();
            Complex bend = Complex.ONE.subtract(g.multiply(decay));
            Complex drift = b.subtract(d)
                    .multiply(years)
                    .subtract(bend.divide(Complex.ONE.subtract(g)).log().multiply(2));
            Complex spot = b.subtract(d).multiply(Complex.ONE.subtract(decay)).divide(bend);
            Complex exponent = drift.multiply(lambda).add(spot).multiply(0.04 / (nu * nu));
            return exponent.add(new Complex(0, -u * logStrike)).exp().getReal() / (u * u + 0.25);
        };
        double integral = integrate(x -> 2 * x * integrand.applyAsDouble(x * x), 50, 500);
        double strike = Math.exp(logStrike);
        return Black.impliedCallVol(1, strike, years, 1 - Math.sqrt(strike) * integral / Math.PI);
    }

    private static double integrate(DoubleUnaryOperator integrand, double end, int panels) {
        double half = 0.5 * end / panels;
        double sum = 0;
        for (int panel = 0; panel < panels; panel++) {
            double centre = (2 * panel + 1) * half;
            sum += half * GAUSS.integrate(x -> integrand.applyAsDouble(centre + half * x));
        }
        return sum;
    }
}
