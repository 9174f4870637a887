package org.roughcal.market;

import java.time.LocalDate;
import java.util.List;

/**
 * One root's clean quotes for one expiry, by rising strike. A VIX expiry known only by its future has no quotes.
 *
 * @param forward in index points
 * @param forwardSource where the forward came from, such as {@code parity}, {@code future} or {@code table}
 */
public record Smile(
        String root,
        LocalDate expiry,
        double yearsToExpiry,
        double forward,
        String forwardSource,
        double discount,
        List<SmileQuote> quotes) {
    public Smile {
        quotes = List.copyOf(quotes);
    }

    /** ln(K/F). */
    public double logStrike(SmileQuote quote) {
        return StrictMath.log(quote.strike() / forward);
    }

    /** The mid vol at the forward: linear in log-strike between quotes, flat beyond them, NaN without any. */
    public double atmVol() {
        if (quotes.isEmpty()) {
            return Double.NaN;
        }
        SmileQuote below = quotes.get(0);
        for (SmileQuote above : quotes) {
            if (above.strike() >= forward) {
                double width = logStrike(above) - logStrike(below);
                return width == 0
                        ? above.midVol()
                        : below.midVol() - (above.midVol() - below.midVol()) * logStrike(below) / width;
            }
            below = above;
        }
        return below.midVol();
    }
}
