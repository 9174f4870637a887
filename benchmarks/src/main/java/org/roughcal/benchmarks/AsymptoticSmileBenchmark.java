package org.roughcal.benchmarks;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.roughcal.asymptotics.FactorMixture;
import org.roughcal.asymptotics.SpxLargeDeviations;
import org.roughcal.asymptotics.VarianceRate;
import org.roughcal.catalog.Models;
import org.roughcal.heston.SmallTimeVix;
import org.roughcal.market.ForwardVarianceCurve;
import org.roughcal.model.Instruments;

/** Times each asymptotic smile of 41 points on one thread, set-up included: the first call in the JVM, and the best. */
public final class AsymptoticSmileBenchmark {
    private static final int POINTS = 41;
    private static final int REPEATS = 10;

    private AsymptoticSmileBenchmark() {}

    /** Prints one line for each smile. */
    public static void main(String[] args) {
        ForwardVarianceCurve xi0 = ForwardVarianceCurve.flat(0.04);
        FactorMixture one =
                FactorMixture.ofBergomi(Models.named("rough-bergomi").valued(0.07, 0.71, -0.9));
        FactorMixture two = FactorMixture.ofBergomi(
                Models.named("rough-bergomi-2f").valued(0.26, 0.57, 2, 0.75, -0.66, -0.8, -0.6));
        time("SPX with a(x), two factors", () -> spx(two));
        time("SPX with a(x), one factor", () -> spx(one));
        time("realised variance, two factors", () -> VarianceRate.ofRealisedVariance(two, lag -> 1)::rate);
        time(
                "VIX tail, two factors",
                () -> VarianceRate.ofVixSquared(two, xi0, 0.25, Instruments.VIX_WINDOW_YEARS)::rate);
        time(
                "VIX, rough Heston",
                () -> new SmallTimeVix(Models.named("rough-heston").valued(0.1, 0.15, -0.7, 0), xi0)::rate);
    }

    private static DoubleUnaryOperator spx(FactorMixture mixture) {
        SpxLargeDeviations smile = new SpxLargeDeviations(mixture, 0.2, 1);
        return x -> smile.at(x).orElseThrow().termStructure();
    }

    private static void time(String name, Supplier<DoubleUnaryOperator> smile) {
        double[] seconds = new double[REPEATS];
        for (int repeat = 0; repeat < REPEATS; repeat++) {
            long start = System.nanoTime();
            double sum = IntStream.range(0, POINTS)
                    .mapToDouble(point -> (point - POINTS / 2) * 0.02)
                    .map(smile.get())
                    .sum();
            seconds[repeat] = (System.nanoTime() - start) / 1e9;
            if (!Double.isFinite(sum)) {
                throw new IllegalStateException(name + " has a missing point");
            }
        }
        System.out.printf(
                Locale.ROOT,
                "%-32s first %.3f s, best %.3f s (target: under 1 s)%n",
                name,
                seconds[0],
                Arrays.stream(seconds).min().orElseThrow());
    }
}
