package org.roughcal.surface;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.roughcal.quote.Quote;
import org.roughcal.quote.VolQuote;

/**
 * The rows of one underlying that settle at one instant. Once screened they are two-sided, one for each contract,
 * and ordered by strike, calls first.
 *
 * @param futures at most one, once screened
 * @param unbid options that are offered but not bid, which end Cboe's strip
 * @param unbidTable the same for an implied-vol table
 */
record Chain(
        String root,
        boolean vix,
        LocalDate expiry,
        double years,
        List<Quote> options,
        List<Quote> futures,
        List<VolQuote> table,
        List<Quote> unbid,
        List<VolQuote> unbidTable) {

    static Chain empty(String root, boolean vix, LocalDate expiry, double years) {
        return new Chain(
                root,
                vix,
                expiry,
                years,
                new ArrayList<>(),
                new ArrayList<>(),
                new ArrayList<>(),
                new ArrayList<>(),
                new ArrayList<>());
    }

    static double mid(Quote quote) {
        return 0.5 * (quote.bid() + quote.ask());
    }

    /** Half the spread, or a usual one where a file gives a single price and so hides it. */
    static double halfSpread(double bid, double ask) {
        return bid == ask ? 0.05 + 0.005 * ask : 0.5 * (ask - bid);
    }

    String name() {
        return root + " " + expiry;
    }
}
