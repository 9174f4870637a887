package org.roughcal.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.roughcal.catalog.Models;
import org.roughcal.market.ForwardVarianceCurve;
import org.roughcal.market.Market;
import org.roughcal.model.Model;
import org.roughcal.report.Plot.Point;
import org.roughcal.report.Plot.Style;
import org.roughcal.run.Calibration;
import org.roughcal.run.FittedSmile;

/** The charts of a report: a few smiles of each market, the VIX futures and the forward variance curve. */
final class DayPlots {
    /** The dashboard's light palette, in its order. */
    private static final List<String> COLOURS =
            List.of("#e69f00", "#009e73", "#cc79a7", "#d55e00", "#0072b2", "#56b4e9");

    private static final String INK = "#18212c";
    private static final String GREY = "#7a8594";
    private static final int DAYS_A_YEAR = 365;

    private final List<Calibration> runs;
    private final Calibration best;
    private final Market market;

    /** The runs come best first, and the market is that of the best. */
    DayPlots(List<Calibration> runs, Market market) {
        this.runs = runs;
        this.best = runs.get(0);
        this.market = market;
    }

    static String colour(String model) {
        List<String> names = Models.all().stream().map(Model::name).toList();
        return COLOURS.get(Math.floorMod(names.indexOf(model), COLOURS.size()));
    }

    List<Plot> all() {
        List<Plot> plots = new ArrayList<>(smiles(Calibration::spx, List.of(7, 30, 91, 182)));
        plots.addAll(smiles(Calibration::vix, List.of(30, 91)));
        if (!best.vix().isEmpty()) {
            plots.add(futures());
        }
        plots.add(curves());
        return plots;
    }

    private List<Plot> smiles(Function<Calibration, List<FittedSmile>> underlying, List<Integer> wantedDays) {
        return wantedDays.stream()
                .flatMap(days -> underlying.apply(best).stream()
                        .filter(smile -> !smile.quotes().isEmpty())
                        .min(Comparator.comparingDouble(smile -> Math.abs(smile.yearsToExpiry() * DAYS_A_YEAR - days)))
                        .stream())
                .distinct()
                .map(smile -> smile(smile, underlying))
                .toList();
    }

    private Plot smile(FittedSmile quoted, Function<Calibration, List<FittedSmile>> underlying) {
        Plot plot = new Plot(quoted.root() + " " + quoted.expiry(), "Strike (index points)", "Implied vol (%)")
                .add(
                        "Market, bid to ask",
                        INK,
                        Style.BARS,
                        quoted.quotes().stream()
                                .map(quote -> new Point(quote.strike(), 100 * quote.bidVol(), 100 * quote.askVol()))
                                .toList());
        for (Calibration run : runs) {
            plot.add(
                    run.model(),
                    colour(run.model()),
                    Style.LINE,
                    underlying.apply(run).stream()
                            .filter(smile -> smile.root().equals(quoted.root())
                                    && smile.expiry().equals(quoted.expiry()))
                            .flatMap(smile -> smile.quotes().stream())
                            .filter(quote -> quote.modelVol() > 0)
                            .map(quote -> new Point(quote.strike(), 100 * quote.modelVol()))
                            .toList());
        }
        return plot;
    }

    private Plot futures() {
        Plot plot = new Plot("VIX futures", "Time to expiry (days)", "Future (index points)");
        runs.forEach(run ->
                plot.add(run.model(), colour(run.model()), Style.LINE, byExpiry(run, FittedSmile::modelForward)));
        return plot.add("Market", INK, Style.DOTS, byExpiry(best, FittedSmile::forward));
    }

    private static List<Point> byExpiry(Calibration run, ToDoubleFunction<FittedSmile> future) {
        return run.vix().stream()
                .map(smile -> new Point(smile.yearsToExpiry() * DAYS_A_YEAR, future.applyAsDouble(smile)))
                .toList();
    }

    private Plot curves() {
        return new Plot("Forward variance ξ0, as a vol", "Time ahead (days)", "√ξ0 (%)")
                .add("From the quotes", INK, Style.LINE, daily(market.xi0()))
                .add("From eSSVI", GREY, Style.DASHED, daily(market.essviXi0()))
                .add("As adjusted by " + best.model(), colour(best.model()), Style.LINE, daily(best.xi0()));
    }

    private List<Point> daily(ForwardVarianceCurve curve) {
        double horizon = best.spx().stream()
                .mapToDouble(FittedSmile::yearsToExpiry)
                .max()
                .orElse(1);
        return IntStream.rangeClosed(0, (int) Math.ceil(horizon * DAYS_A_YEAR))
                .mapToObj(day -> new Point(day, 100 * Math.sqrt(curve.variance((double) day / DAYS_A_YEAR))))
                .toList();
    }
}
