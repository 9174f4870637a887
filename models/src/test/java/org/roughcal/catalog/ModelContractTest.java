package org.roughcal.catalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.roughcal.black.Black;
import org.roughcal.input.BadInputException;
import org.roughcal.market.ForwardVarianceCurve;
import org.roughcal.model.Effort;
import org.roughcal.model.Instruments;
import org.roughcal.model.Model;
import org.roughcal.model.Prices;
import org.roughcal.model.Resolution;
import org.roughcal.run.Parameters;

/** What every registered model must do. */
class ModelContractTest {
    private static final ForwardVarianceCurve XI0 =
            ForwardVarianceCurve.of(new double[] {0, 0.1, 0.5}, new double[] {0.03, 0.04, 0.05});
    private static final double YEARS = 0.25;
    private static final double WINDOW = Instruments.VIX_WINDOW_YEARS;

    /** Vol of vol mild enough for a quarter of a million paths to see the whole distribution. */
    private static final Map<String, double[]> MILD = Map.of(
            "rough-bergomi", new double[] {0.15, 0.7, -0.8},
            "rough-bergomi-2f", new double[] {0.2, 0.5, 1.2, 0.5, 0.2, -0.7, -0.4},
            "rough-heston", new double[] {0.15, 0.2, -0.7, 1},
            "quadratic-rough-heston", new double[] {0.15, 0.45, 2, 0.008},
            "quadratic-2f", new double[] {0.2, 0.45, 1, 1, 20, -0.2, 0.008, 0.06, 0.3, 0.6, 0.7});

    static Stream<String> names() {
        return Models.all().stream().map(Model::name);
    }

    private static Parameters mild(String name) {
        return Models.named(name).valued(MILD.get(name));
    }

    private static Instruments options(double[] logStrikes, double[] vixStrikes) {
        return new Instruments(
                List.of(new Instruments.SpxExpiry(YEARS, logStrikes)),
                List.of(new Instruments.VixExpiry(YEARS, vixStrikes)),
                WINDOW);
    }

    private static Prices price(
            String name, Parameters parameters, Instruments instruments, int paths, int steps, long seed) {
        return Models.named(name)
                .pricer(instruments, new Resolution(paths, steps, seed, Resolution.Grid.GRADED))
                .price(parameters, XI0);
    }

    private static double[] evenly(double from, double to, int count) {
        return IntStream.range(0, count)
                .mapToDouble(i -> from + (to - from) * i / (count - 1))
                .toArray();
    }

    @ParameterizedTest
    @MethodSource("names")
    void optionsReplicateTheCurveInBothMarkets(String name) {
        double[] logStrikes = evenly(-3, 0.6, 721);
        double[] strikes = evenly(0.25, 250, 1000);
        Prices prices = price(name, mild(name), options(logStrikes, strikes), 1 << 18, 64, 1);
        double logContract = 0;
        for (int i = 0; i < logStrikes.length; i++) {
            logContract += 2
                    * 0.005
                    * Math.exp(-logStrikes[i])
                    * Black.timeValue(
                            1,
                            Math.exp(logStrikes[i]),
                            YEARS,
                            prices.spx().get(0).values()[i]);
        }
        assertThat(logContract).isCloseTo(XI0.totalVariance(YEARS), withinPercentage(1));
        Prices.Vix vix = prices.vix().get(0);
        double square = vix.future() * vix.future();
        for (int i = 0; i < strikes.length; i++) {
            square += 2
                    * 0.25
                    * Black.timeValue(
                            vix.future(), strikes[i], YEARS, vix.vols().values()[i]);
        }
        assertThat(square).isCloseTo(1e4 * XI0.meanVariance(YEARS, YEARS + WINDOW), withinPercentage(0.7));
    }

    @ParameterizedTest
    @MethodSource("names")
    void expectedVarianceIsTheCurve(String name) {
        for (double years : new double[] {0.02, 0.4}) {
            double[][] batches = Models.named(name)
                    .realisedVariances(mild(name), XI0, years, new Resolution(1 << 17, 33, 2, Resolution.Grid.GRADED));
            assertThat(Arrays.stream(batches)
                            .flatMapToDouble(Arrays::stream)
                            .average()
                            .orElseThrow())
                    .isCloseTo(XI0.meanVariance(0, years), withinPercentage(1.2));
        }
    }

    @ParameterizedTest
    @MethodSource("names")
    void withoutVolOfVolItIsBlack(String name) {
        Parameters still = mild(name);
        for (String parameter : List.of("nu", "eta", "nu2", "jumpShare", "floorJumpShare")) {
            still = still.values().containsKey(parameter) ? still.with(parameter, 0) : still;
        }
        Prices prices = price(name, still, options(new double[] {-0.15, 0, 0.15}, new double[] {30}), 1 << 16, 16, 1);
        for (double vol : prices.spx().get(0).values()) {
            assertThat(vol).isCloseTo(Math.sqrt(XI0.meanVariance(0, YEARS)), within(4e-4));
        }
        assertThat(prices.vix().get(0).future())
                .isCloseTo(100 * Math.sqrt(XI0.meanVariance(YEARS, YEARS + WINDOW)), within(1e-3));
        assertThat(prices.vix().get(0).vols().values()).containsExactly(0);
    }

    @ParameterizedTest
    @MethodSource("names")
    void eightTimesTheStepsChangeLittle(String name) {
        Instruments instruments = options(new double[] {-0.2, -0.1, 0, 0.1}, new double[] {19, 22, 28});
        Prices usual = price(name, mild(name), instruments, 1 << 18, 48, 1);
        Prices fine = price(name, mild(name), instruments, 1 << 18, 384, 2);
        assertThat(usual.spx().get(0).values())
                .containsExactly(fine.spx().get(0).values(), within(0.0015));
        assertThat(usual.vix().get(0).vols().values())
                .containsExactly(fine.vix().get(0).vols().values(), within(0.005));
        assertThat(usual.vix().get(0).future()).isCloseTo(fine.vix().get(0).future(), within(0.025));
    }

    @ParameterizedTest
    @ValueSource(strings = {"rough-bergomi-2f", "quadratic-2f"})
    void standardErrorsMatchTheSpreadOverSeeds(String name) {
        Instruments instruments = options(new double[] {-0.1}, new double[] {25});
        List<Prices> runs = IntStream.range(0, 60)
                .mapToObj(seed -> price(name, mild(name), instruments, 8192, 16, seed))
                .toList();
        for (Function<Prices, Prices.Vols> market : List.<Function<Prices, Prices.Vols>>of(
                run -> run.spx().get(0), run -> run.vix().get(0).vols())) {
            double mean = runs.stream()
                    .mapToDouble(run -> market.apply(run).values()[0])
                    .average()
                    .orElseThrow();
            double spread = runs.stream()
                            .mapToDouble(run -> Math.pow(market.apply(run).values()[0] - mean, 2))
                            .sum()
                    / 59;
            double claimed = runs.stream()
                    .mapToDouble(run -> Math.pow(market.apply(run).standardErrors()[0], 2))
                    .average()
                    .orElseThrow();
            assertThat(Math.sqrt(claimed / spread)).isBetween(0.75, 1.33);
        }
    }

    @ParameterizedTest
    @MethodSource("names")
    void theBitsDoNotDependOnTheThreads(String name) throws Exception {
        Instruments instruments = options(new double[] {0.05, -0.1}, new double[] {24, 20});
        List<Prices> runs = new ArrayList<>();
        for (int threads : new int[] {1, 5}) {
            ForkJoinPool pool = new ForkJoinPool(threads);
            runs.add(pool.submit(() -> price(name, mild(name), instruments, 10_001, 37, 9))
                    .get());
            pool.shutdown();
        }
        assertThat(runs.get(0)).usingRecursiveComparison().isEqualTo(runs.get(1));
    }

    @ParameterizedTest
    @MethodSource("names")
    void quickShapesAreNearThePricers(String name) {
        Model model = Models.named(name);
        double years = 0.05;
        Instruments futureOnly =
                new Instruments(List.of(), List.of(new Instruments.VixExpiry(years, new double[0])), WINDOW);
        double future =
                price(name, mild(name), futureOnly, 1 << 16, 32, 1).vix().get(0).future();
        Instruments instruments = new Instruments(
                List.of(new Instruments.SpxExpiry(years, new double[] {-0.01, 0, 0.01})),
                List.of(new Instruments.VixExpiry(
                        years, new double[] {future * Math.exp(-0.03), future, future * Math.exp(0.03)})),
                WINDOW);
        Prices prices = price(name, mild(name), instruments, 1 << 17, 32, 1);
        double[] spx = prices.spx().get(0).values();
        double[] vix = prices.vix().get(0).vols().values();
        assertThat(model.spxShape(mild(name), XI0, years).level()).isCloseTo(spx[1], within(0.004));
        assertThat(model.spxShape(mild(name), XI0, years).skew())
                .isCloseTo((spx[2] - spx[0]) / 0.02, withinPercentage(15));
        assertThat(model.vixShape(mild(name), XI0, years).level()).isCloseTo(vix[1], within(0.03));
        assertThat(model.vixShape(mild(name), XI0, years).skew()).isCloseTo((vix[2] - vix[0]) / 0.06, within(0.2));
    }

    @ParameterizedTest
    @MethodSource("names")
    void everyStartIsLegalAndBadParametersAreNamed(String name) {
        Model model = Models.named(name);
        model.starts().forEach(model::check);
        assertThatThrownBy(() -> model.check(mild(name).with("H", 0.7)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("H is 0.7", "0.5");
        assertThatThrownBy(() -> model.check(mild(name).with("nu", Double.NaN))).hasMessageContaining("nu is NaN");
        assertThatThrownBy(() -> model.check(mild(name).with("kappa", 1))).hasMessageContaining("no parameter kappa");
    }

    @ParameterizedTest
    @MethodSource("names")
    void nothingIsPricedFromBadParametersOrOptions(String name) {
        Model model = Models.named(name);
        Resolution resolution = model.resolution(Effort.SEARCH, 1);
        Instruments options = options(new double[] {0}, new double[] {20});
        for (Parameters bad : List.of(
                mild(name).with("nu", Double.NaN),
                mild(name).with("nu", -1),
                mild(name).with("rho", -1.7))) {
            assertThatThrownBy(() -> model.pricer(options, resolution).price(bad, XI0))
                    .isInstanceOf(BadInputException.class);
            assertThatThrownBy(() -> model.spxShape(bad, XI0, YEARS)).isInstanceOf(BadInputException.class);
            assertThatThrownBy(() -> model.vixShape(bad, XI0, YEARS)).isInstanceOf(BadInputException.class);
            assertThatThrownBy(() -> model.realisedVariances(bad, XI0, YEARS, resolution))
                    .isInstanceOf(BadInputException.class);
        }
        assertThatThrownBy(() -> options(new double[] {Double.NaN}, new double[0]))
                .isInstanceOf(BadInputException.class);
        assertThatThrownBy(() -> new Instruments.VixExpiry(-1, new double[0])).isInstanceOf(BadInputException.class);
    }

    /** A change of the numerical method changes this too, and then stored runs no longer replay bit for bit. */
    @Test
    void simulatedBitsAreTheSameOnEveryJdk() {
        int fingerprint = 0;
        for (String name : List.of("rough-bergomi-2f", "quadratic-2f")) {
            Prices prices =
                    price(name, mild(name), options(new double[] {-0.1, 0.05}, new double[] {25}), 4096, 100, 1);
            fingerprint = Objects.hash(
                    fingerprint,
                    Arrays.hashCode(prices.spx().get(0).values()),
                    Arrays.hashCode(prices.vix().get(0).vols().values()));
        }
        assertThat(fingerprint).isEqualTo(-1759795206);
    }
}
