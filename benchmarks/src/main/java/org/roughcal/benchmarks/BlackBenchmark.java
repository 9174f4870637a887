package org.roughcal.benchmarks;

import java.util.Locale;
import java.util.SplittableRandom;
import org.roughcal.black.Black;

/** Times the implied vol, which sits in the calibrator's inner loop, and measures its error. */
public final class BlackBenchmark {
    private static final int OPTIONS = 100_000;
    private static final int ROUNDS = 20;

    private BlackBenchmark() {}

    public static void main(String[] args) {
        var random = new SplittableRandom(1);
        double[] vols = random.doubles(OPTIONS, 0.005, 0.8).toArray();
        double[] strikes = new double[OPTIONS];
        double[] prices = new double[OPTIONS];
        for (int i = 0; i < OPTIONS; i++) {
            strikes[i] = Math.exp(vols[i] * random.nextDouble(-6, 6));
            prices[i] = Black.timeValue(1, strikes[i], 1, vols[i]);
        }
        long fastest = Long.MAX_VALUE;
        double worst = 0;
        for (int round = 0; round < ROUNDS; round++) {
            long start = System.nanoTime();
            for (int i = 0; i < OPTIONS; i++) {
                worst = Math.max(worst, Math.abs(Black.impliedVol(1, strikes[i], 1, prices[i]) / vols[i] - 1));
            }
            fastest = Math.min(fastest, System.nanoTime() - start);
        }
        System.out.printf(
                Locale.ROOT,
                "Implied vol: %d ns (target: under 1,000), worst relative error %.1e%n",
                fastest / OPTIONS,
                worst);
    }
}
