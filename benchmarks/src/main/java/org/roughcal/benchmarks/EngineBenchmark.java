package org.roughcal.benchmarks;

import static org.roughcal.benchmarks.Timing.print;

import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinPool;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;
import org.roughcal.black.Black;
import org.roughcal.catalog.Models;
import org.roughcal.market.ForwardVarianceCurve;
import org.roughcal.model.Instruments;
import org.roughcal.model.Model;
import org.roughcal.model.Prices;
import org.roughcal.model.Resolution;
import org.roughcal.run.Parameters;

/** The speed of the Monte Carlo engine, warm, with random numbers and set-up included. */
public final class EngineBenchmark {
    static final Model MODEL = Models.named("rough-bergomi");
    /** McCrickerd and Pakkanen's example. */
    static final Parameters PARAMETERS = MODEL.valued(0.07, 1.9 * Math.sqrt(0.14), -0.9);

    static final ForwardVarianceCurve XI0 = ForwardVarianceCurve.flat(0.235 * 0.235);
    private static final double YEARS = 0.25;
    private static final double[] LOG_STRIKES = {-0.1787, 0, 0.1041};
    static final Instruments SMILE = new Instruments(
            List.of(new Instruments.SpxExpiry(YEARS, LOG_STRIKES)), List.of(), Instruments.VIX_WINDOW_YEARS);
    private static final int PATHS = 30_000;
    private static final int ENOUGH_PATHS = 1 << 16;
    private static final int STEPS = 312;
    private static final double WANTED_ERROR = 0.0005;

    private EngineBenchmark() {}

    public static void main(String[] args) {
        double usual = medianSeconds(1, 41, () -> price(MODEL, PARAMETERS, PATHS, STEPS));
        print(
                "30,000 paths of 312 steps, one core: %.1f ms, %.0f million path-steps a second",
                1e3 * usual, PATHS * STEPS / usual / 1e6);
        print(
                "Two cores against one: %.2f times (target: 1.8)",
                usual / medianSeconds(2, 41, () -> price(MODEL, PARAMETERS, PATHS, STEPS)));
        print(
                "Ten times the steps: %.1f times as long",
                medianSeconds(1, 5, () -> price(MODEL, PARAMETERS, PATHS, 10 * STEPS)) / usual);
        print(
                "Ten times the paths: %.1f times as long",
                medianSeconds(1, 5, () -> price(MODEL, PARAMETERS, 10 * PATHS, STEPS)) / usual);
        print(
                "Memory allocated: %.1f MB, and %.1f MB for ten times the paths",
                allocatedMegabytes(PATHS), allocatedMegabytes(10 * PATHS));
        againstBaseline();
        vixSmile();
        for (Model model : List.of(
                Models.named("rough-bergomi-2f"),
                Models.named("quadratic-rough-heston"),
                Models.named("quadratic-2f"))) {
            print(
                    "%s, one core: %.0f million path-steps a second",
                    model.name(),
                    PATHS
                            * STEPS
                            / medianSeconds(
                                    1, 21, () -> price(model, model.starts().get(0), PATHS, STEPS))
                            / 1e6);
        }
    }

    private static Prices price(Model model, Parameters parameters, int paths, int steps) {
        return model.pricer(SMILE, new Resolution(paths, steps, 1, Resolution.Grid.UNIFORM))
                .price(parameters, XI0);
    }

    /** Both times are scaled by the mean square of the standard error over the three strikes. */
    private static void againstBaseline() {
        double usualSeconds = medianSeconds(1, 9, () -> price(MODEL, PARAMETERS, ENOUGH_PATHS, STEPS));
        List<Prices.Vols> runs = IntStream.range(0, 20)
                .mapToObj(
                        seed -> MODEL.pricer(SMILE, new Resolution(ENOUGH_PATHS, STEPS, seed, Resolution.Grid.UNIFORM))
                                .price(PARAMETERS, XI0)
                                .spx()
                                .get(0))
                .toList();
        Prices.Vols ours = runs.get(0);
        double ourVariance = runs.stream()
                .flatMapToDouble(run -> Arrays.stream(run.standardErrors()))
                .map(error -> error * error)
                .average()
                .orElseThrow();
        PlainHybridScheme plain = new PlainHybridScheme(PARAMETERS, XI0.variance(0), YEARS, STEPS);
        SplittableRandom random = new SplittableRandom(1);
        double[] spots = new double[PATHS];
        double plainSeconds = medianSeconds(1, 3, () -> Arrays.setAll(spots, path -> plain.spot(random)));
        double plainVariance = 0;
        for (int index = 0; index < LOG_STRIKES.length; index++) {
            double strike = Math.exp(LOG_STRIKES[index]);
            double[] payoffs = Arrays.stream(spots)
                    .map(spot -> Math.max(0, strike < 1 ? strike - spot : spot - strike))
                    .toArray();
            double price = Arrays.stream(payoffs).average().orElseThrow();
            double vol = Black.impliedVol(1, strike, YEARS, price);
            print("  k = %7.4f: vol %.2f, baseline %.2f", LOG_STRIKES[index], 100 * ours.values()[index], 100 * vol);
            plainVariance += Arrays.stream(payoffs)
                            .map(payoff -> Math.pow((payoff - price) / Black.vega(1, strike, YEARS, vol) / PATHS, 2))
                            .sum()
                    / LOG_STRIKES.length;
        }
        double ourTime = usualSeconds * ourVariance / (WANTED_ERROR * WANTED_ERROR);
        double plainTime = plainSeconds * plainVariance / (WANTED_ERROR * WANTED_ERROR);
        print("Plain baseline: %.1f million path-steps a second", PATHS * STEPS / plainSeconds / 1e6);
        print(
                "Time to a 0.05 vol point standard error: %.3f s against %.1f s, %.0f times less (target: 100)",
                ourTime, plainTime, plainTime / ourTime);
    }

    private static void vixSmile() {
        Model model = Models.named("rough-bergomi-2f");
        Parameters parameters = model.valued(0.26, 0.57, 2, 0.75, -0.66, -0.82, -0.56);
        Instruments smile = new Instruments(
                List.of(),
                List.of(new Instruments.VixExpiry(
                        0.1,
                        IntStream.range(0, 40)
                                .mapToDouble(index -> 15.0 + index)
                                .toArray())),
                Instruments.VIX_WINDOW_YEARS);
        IntFunction<double[]> vols =
                points -> model.pricer(smile, new Resolution(points, 1, points, Resolution.Grid.GRADED))
                        .price(parameters, XI0)
                        .vix()
                        .get(0)
                        .vols()
                        .values();
        double[][] latest = new double[1][];
        double seconds = medianSeconds(1, 3001, () -> latest[0] = vols.apply(8192));
        print(
                "A 40-strike VIX smile, one core: %.2f ms (target: 1), largest error %.3f vol points (target: 0.1)",
                1e3 * seconds, 100 * MathArrays.distanceInf(latest[0], vols.apply(1 << 17)));
    }

    private static double allocatedMegabytes(int paths) {
        com.sun.management.ThreadMXBean threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        return inPool(1, () -> {
            long before = threads.getCurrentThreadAllocatedBytes();
            price(MODEL, PARAMETERS, paths, STEPS);
            return (threads.getCurrentThreadAllocatedBytes() - before) / 1e6;
        });
    }

    private static double medianSeconds(int threads, int runs, Runnable work) {
        return inPool(threads, () -> Timing.medianSeconds(runs, work));
    }

    /** Waits without joining, since a thread that joins may lend a hand. */
    private static double inPool(int threads, Supplier<Double> work) {
        ForkJoinPool pool = new ForkJoinPool(threads);
        try {
            return CompletableFuture.supplyAsync(work, pool).join();
        } finally {
            pool.shutdown();
        }
    }
}
