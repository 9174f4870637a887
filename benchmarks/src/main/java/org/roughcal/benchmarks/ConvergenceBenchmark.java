package org.roughcal.benchmarks;

import static org.roughcal.benchmarks.Timing.print;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;
import org.roughcal.calibration.Calibrator;
import org.roughcal.calibration.Settings;
import org.roughcal.catalog.Models;
import org.roughcal.files.QuoteFiles;
import org.roughcal.market.Market;
import org.roughcal.model.Effort;
import org.roughcal.model.Instruments;
import org.roughcal.model.Model;
import org.roughcal.model.Prices;
import org.roughcal.model.Resolution;
import org.roughcal.run.Calibration;
import org.roughcal.run.FittedQuote;
import org.roughcal.run.FittedSmile;
import org.roughcal.run.Parameters;
import org.roughcal.surface.Markets;

/**
 * Without arguments, prints vols against the number of steps. With a path and a date, calibrates that day and reprices
 * each run with eight times the steps, on fresh paths; {@code -Dfactor=32} suits a check that took extra steps: {@code ConvergenceBenchmark PATH DATE [PATHS [MODEL...]]}.
 */
public final class ConvergenceBenchmark {
    private static final int FACTOR = 8;

    private ConvergenceBenchmark() {}

    public static void main(String[] args) {
        if (args.length < 2) {
            stepTable(EngineBenchmark.MODEL, EngineBenchmark.PARAMETERS);
            Model quadratic = Models.named("quadratic-2f");
            stepTable(quadratic, quadratic.valued(0.13, 0.57, 0.2, 2, 18, 0, 0.011, 0.13, 0.3, 0.5, 0.25));
            return;
        }
        Market market = Markets.of(QuoteFiles.read(List.of(Path.of(args[0])), LocalDate.parse(args[1])));
        for (Model model :
                args.length > 3 ? Arrays.stream(args).skip(3).map(Models::named).toList() : Models.defaults()) {
            Resolution fine = model.resolution(Effort.CHECK, 8).times(Integer.getInteger("factor", FACTOR));
            reprice(
                    Calibrator.calibrate(market, model, Settings.defaults(), 1, null, line -> {}),
                    model,
                    args.length > 2 ? fine.withPaths(Integer.parseInt(args[2])) : fine);
        }
    }

    private static void stepTable(Model model, Parameters parameters) {
        print("%s %s, three months, k = -0.1787, 0, 0.1041", model.name(), parameters.values());
        for (int steps : new int[] {16, 64, 256, 1024}) {
            for (Resolution.Grid grid : List.of(Resolution.Grid.UNIFORM, Resolution.Grid.GRADED)) {
                Prices.Vols vols = model.pricer(EngineBenchmark.SMILE, new Resolution(1 << 20, steps, 1, grid))
                        .price(parameters, EngineBenchmark.XI0)
                        .spx()
                        .get(0);
                print(
                        "%5d %-8s%s",
                        steps,
                        grid,
                        IntStream.range(0, vols.values().length)
                                .mapToObj(index -> String.format(
                                        Locale.ROOT,
                                        "  %.2f (%.2f)",
                                        100 * vols.values()[index],
                                        100 * vols.standardErrors()[index]))
                                .collect(Collectors.joining()));
            }
        }
    }

    private static void reprice(Calibration run, Model model, Resolution resolution) {
        Instruments quotes = new Instruments(
                run.spx().stream()
                        .map(smile -> new Instruments.SpxExpiry(
                                smile.yearsToExpiry(),
                                smile.quotes().stream()
                                        .mapToDouble(quote -> Math.log(quote.strike() / smile.forward()))
                                        .toArray()))
                        .toList(),
                run.vix().stream()
                        .map(smile -> new Instruments.VixExpiry(
                                smile.yearsToExpiry(),
                                smile.quotes().stream()
                                        .mapToDouble(FittedQuote::strike)
                                        .toArray()))
                        .toList(),
                Instruments.VIX_WINDOW_YEARS);
        Prices prices = model.pricer(quotes, resolution).price(run.parameters(), run.xi0());
        print(
                "%s %s, score %.2f: SPX %.3f vol points (target: 0.10), VIX %.3f (target: 0.3), against %d paths of %d steps",
                run.date(),
                run.model(),
                run.fit().score(),
                rmse(run.spx(), prices.spx()),
                rmse(run.vix(), prices.vix().stream().map(Prices.Vix::vols).toList()),
                resolution.paths(),
                resolution.steps());
    }

    private static double rmse(List<FittedSmile> smiles, List<Prices.Vols> repriced) {
        return 100
                * Math.sqrt(IntStream.range(0, smiles.size())
                        .filter(expiry -> !smiles.get(expiry).quotes().isEmpty())
                        .mapToDouble(expiry -> {
                            double[] reported = smiles.get(expiry).quotes().stream()
                                    .mapToDouble(FittedQuote::modelVol)
                                    .toArray();
                            return Math.pow(
                                            MathArrays.distance(
                                                    reported,
                                                    repriced.get(expiry).values()),
                                            2)
                                    / reported.length;
                        })
                        .average()
                        .orElse(0));
    }
}
