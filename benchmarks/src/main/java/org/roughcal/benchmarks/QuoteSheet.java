package org.roughcal.benchmarks;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.SplittableRandom;
import org.roughcal.black.Black;
import org.roughcal.calendar.ExchangeCalendar;

/** Writes invented quotes in roughcal's own layout, with the exchange's ticks, spreads, noise and zero bids. */
final class QuoteSheet {
    static final double RATE = 0.042;

    private final LocalDate date;
    private final SplittableRandom random;
    private final StringBuilder text = new StringBuilder("date,root,expiry,strike,type,bid,ask\n");

    QuoteSheet(LocalDate date, SplittableRandom random) {
        this.date = date;
        this.random = random;
    }

    /** The call and the put of one strike. */
    void options(String root, LocalDate expiry, double forward, double strike, double vol) {
        double years = ExchangeCalendar.yearsToExpiry(ExchangeCalendar.close(date), root, expiry);
        double discount = StrictMath.exp(-RATE * years);
        option(root, expiry, strike, "C", discount * Black.call(forward, strike, years, vol));
        option(root, expiry, strike, "P", discount * Black.put(forward, strike, years, vol));
    }

    void future(LocalDate expiry, double price) {
        long bidCents = 5 * (long) (20 * price);
        row("VX", expiry, 0, "F", bidCents, bidCents + 5);
    }

    void row(String root, LocalDate expiry, double strike, String type, long bidCents, long askCents) {
        String strikeText = strike == 0 ? "" : decimal(Math.round(100 * strike));
        text.append(String.join(
                        ",",
                        date.toString(),
                        root,
                        expiry.toString(),
                        strikeText,
                        type,
                        decimal(bidCents),
                        decimal(askCents)))
                .append('\n');
    }

    @Override
    public String toString() {
        return text.toString();
    }

    private void option(String root, LocalDate expiry, double strike, String type, double price) {
        boolean vix = root.startsWith("VIX");
        double halfSpread = vix ? 0.012 + 0.018 * Math.sqrt(price) : 0.025 + 0.025 * Math.sqrt(price) + 0.002 * price;
        double centre = price + halfSpread * random.nextDouble(-0.4, 0.4);
        long tickCents = (vix ? 1L : 5L) * (price < 3 ? 1 : vix ? 5 : 2);
        long bid = tickCents * (long) Math.floor(100 * Math.max(centre - halfSpread, 0) / tickCents);
        long ask = tickCents * (long) Math.ceil(100 * (centre + halfSpread) / tickCents);
        row(root, expiry, strike, type, bid, ask);
    }

    private static String decimal(long cents) {
        return BigDecimal.valueOf(cents, 2).stripTrailingZeros().toPlainString();
    }
}
