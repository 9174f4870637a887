package org.roughcal.marketview;

import static org.roughcal.output.TextTable.fixed;
import static org.roughcal.output.TextTable.points;

import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.stream.Collectors;
import org.roughcal.calendar.ExchangeCalendar;
import org.roughcal.market.Essvi;
import org.roughcal.market.EssviSlice;
import org.roughcal.market.ForwardVarianceGap;
import org.roughcal.market.Market;
import org.roughcal.market.Smile;
import org.roughcal.market.VarianceSwap;
import org.roughcal.output.TextTable;
import org.roughcal.quote.Rejection;
import org.roughcal.surface.CleaningReason;

/** A market as tables for the terminal. */
final class MarketText {
    private static final double DAYS_PER_YEAR = 365;

    private MarketText() {}

    static String of(Market market) {
        String time = DateTimeFormatter.ofPattern("HH:mm")
                .format(market.valuationTime().atZone(ExchangeCalendar.NEW_YORK));
        String index = market.vixIndex() == null ? "no VIX index" : "VIX index " + fixed(market.vixIndex(), 2);
        return market.date() + " at " + time + " New York time, " + index + ". Vols are in percent.\n"
                + (market.spx().isEmpty() ? "" : spx(market) + essvi(market.essvi()))
                + (market.vix().isEmpty() ? "" : vix(market))
                + (market.gaps().isEmpty() ? "" : gaps(market))
                + (market.rejected().isEmpty() ? "" : rejectedCounts(market));
    }

    static String rejectedRows(List<Rejection> rows) {
        var table = new TextTable("file", "line", "reason", "detail");
        rows.forEach(row -> table.row(row.origin().source(), row.origin().line(), row.reason(), row.detail()));
        return rows.isEmpty() ? "No rows were set aside." : table.toString();
    }

    private static String spx(Market market) {
        var table = new TextTable(
                "expiry",
                "root",
                "days",
                "forward",
                "discount",
                "quotes",
                "ATM vol",
                "rho",
                "phi",
                "swap vol",
                "by eSSVI",
                "sqrt xi0");
        for (int i = 0; i < market.spx().size(); i++) {
            Smile smile = market.spx().get(i);
            EssviSlice slice = market.essvi().slices().get(i);
            VarianceSwap swap = market.varianceSwaps().get(i);
            table.row(
                    smile.expiry(),
                    smile.root(),
                    fixed(DAYS_PER_YEAR * smile.yearsToExpiry(), 2),
                    fixed(smile.forward(), 2),
                    fixed(smile.discount(), 5),
                    smile.quotes().size(),
                    points(smile.atmVol()),
                    fixed(slice.rho(), 3),
                    fixed(slice.phi(), 2),
                    points(swap.vol()),
                    points(swap.essviVol()),
                    points(Math.sqrt(market.xi0().variance(smile.yearsToExpiry()))));
        }
        return "\nSPX\n" + table;
    }

    private static String essvi(Essvi essvi) {
        String global = essvi.global().entrySet().stream()
                .map(parameter -> parameter.getKey() + " " + fixed(parameter.getValue(), 3))
                .collect(Collectors.joining(", "));
        return "\neSSVI RMSE on the core quotes: " + points(essvi.rmse()) + " per expiry, " + points(essvi.globalRmse())
                + " global (" + global + ")\n";
    }

    private static String vix(Market market) {
        var table = new TextTable("expiry", "root", "days", "forward", "from", "quotes", "ATM vol");
        for (Smile smile : market.vix()) {
            table.row(
                    smile.expiry(),
                    smile.root(),
                    fixed(DAYS_PER_YEAR * smile.yearsToExpiry(), 2),
                    fixed(smile.forward(), 2),
                    smile.forwardSource(),
                    smile.quotes().size(),
                    points(smile.atmVol()));
        }
        return "\nVIX\n" + table;
    }

    private static String gaps(Market market) {
        var table = new TextTable("VIX expiry", "from SPX", "from VIX", "gap");
        for (ForwardVarianceGap gap : market.gaps()) {
            table.row(
                    gap.expiry(),
                    fixed(gap.fromSpx(), 2),
                    fixed(gap.fromVix(), 2),
                    fixed(gap.fromVix() - gap.fromSpx(), 2));
        }
        return "\nForward vol over the 30 days after each VIX expiry\n" + table;
    }

    private static String rejectedCounts(Market market) {
        var table = new TextTable("reason", "rows", "meaning");
        market.rejectedByReason()
                .forEach((reason, rows) ->
                        table.row(reason, rows, CleaningReason.explain(reason).orElse("")));
        return "\nSet aside (--rejected lists the rows)\n" + table;
    }
}
