package org.roughcal.benchmarks;

import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.roughcal.catalog.Models;
import org.roughcal.market.ForwardVarianceCurve;
import org.roughcal.model.Effort;
import org.roughcal.model.Instruments;
import org.roughcal.model.Model;
import org.roughcal.model.Pricer;
import org.roughcal.model.Prices;
import org.roughcal.run.Parameters;

/** Rough Heston's Fourier pricer at each effort: its worst error against four times the steps, and its warm time. */
public final class HestonBenchmark {
    private static final Model MODEL = Models.named("rough-heston");
    private static final ForwardVarianceCurve XI0 =
            ForwardVarianceCurve.of(new double[] {0, 0.1, 0.5, 1.2}, new double[] {0.022, 0.036, 0.05, 0.056});
    private static final List<Parameters> CASES = List.of(
            MODEL.valued(0.01, 0.3, -0.8, 0.1),
            MODEL.valued(0.01, 1.5, -0.95, 3),
            MODEL.valued(0.1, 0.001, -0.7, 0),
            MODEL.valued(0.25, 0.6, -0.9, 1),
            MODEL.valued(0.5, 1, -0.7, 2));
    private static final int REPEATS = 12;

    private HestonBenchmark() {}

    /** Prints one line for each effort. */
    public static void main(String[] args) {
        Instruments surface = surface();
        Pricer finest = MODEL.pricer(surface, MODEL.resolution(Effort.CHECK, 1).times(4));
        List<Prices> references =
                CASES.stream().map(parameters -> finest.price(parameters, XI0)).toList();
        System.out.println(
                "25 SPX and 10 VIX expiries from one day to two years, 13 strikes each; target for CHECK: 1e-4 in vol");
        for (Effort effort : Effort.values()) {
            Pricer pricer = MODEL.pricer(surface, MODEL.resolution(effort, 1));
            double spxError = 0;
            double vixError = 0;
            for (int i = 0; i < CASES.size(); i++) {
                Prices prices = pricer.price(CASES.get(i), XI0);
                spxError =
                        Math.max(spxError, worst(prices.spx(), references.get(i).spx()));
                vixError = Math.max(vixError, worst(vixVols(prices), vixVols(references.get(i))));
            }
            double fresh = Double.POSITIVE_INFINITY;
            double again = Double.POSITIVE_INFINITY;
            for (int repeat = 1; repeat <= REPEATS; repeat++) {
                Parameters moved = CASES.get(0).with("lambda", repeat / 100.0 + 0.1);
                fresh = Math.min(fresh, milliseconds(pricer, moved));
                again = Math.min(again, milliseconds(pricer, moved));
            }
            System.out.printf(
                    Locale.ROOT,
                    "%-6s worst vol error: SPX %.1e, VIX %.1e; new parameters %.1f ms, known parameters %.1f ms%n",
                    effort,
                    spxError,
                    vixError,
                    fresh,
                    again);
        }
    }

    private static double milliseconds(Pricer pricer, Parameters parameters) {
        long start = System.nanoTime();
        pricer.price(parameters, XI0);
        return (System.nanoTime() - start) / 1e6;
    }

    private static List<Prices.Vols> vixVols(Prices prices) {
        return prices.vix().stream().map(Prices.Vix::vols).toList();
    }

    /** Over the options that both resolve. */
    private static double worst(List<Prices.Vols> smiles, List<Prices.Vols> references) {
        double worst = 0;
        for (int expiry = 0; expiry < smiles.size(); expiry++) {
            double[] vols = smiles.get(expiry).values();
            double[] reference = references.get(expiry).values();
            for (int i = 0; i < vols.length; i++) {
                worst = Math.max(worst, vols[i] * reference[i] == 0 ? 0 : Math.abs(vols[i] - reference[i]));
            }
        }
        return worst;
    }

    private static Instruments surface() {
        return new Instruments(
                expiries(25)
                        .mapToObj(years -> new Instruments.SpxExpiry(
                                years,
                                moneyness(-4, 2)
                                        .map(z -> z * Math.sqrt(XI0.totalVariance(years)))
                                        .toArray()))
                        .toList(),
                expiries(10)
                        .mapToObj(years -> new Instruments.VixExpiry(
                                years,
                                moneyness(-1.5, 3)
                                        .map(z -> 100
                                                * Math.sqrt(XI0.variance(years + 0.04))
                                                * Math.exp(z * Math.min(0.35, Math.sqrt(years))))
                                        .toArray()))
                        .toList(),
                Instruments.VIX_WINDOW_YEARS);
    }

    private static DoubleStream expiries(int count) {
        return IntStream.range(0, count).mapToDouble(i -> Math.pow(730, i / (count - 1.0)) / 365);
    }

    private static DoubleStream moneyness(double lowest, double highest) {
        return IntStream.rangeClosed(0, 12).mapToDouble(i -> lowest + (highest - lowest) * i / 12);
    }
}
