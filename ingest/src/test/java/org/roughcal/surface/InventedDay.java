package org.roughcal.surface;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import org.roughcal.black.Black;
import org.roughcal.calendar.ExchangeCalendar;
import org.roughcal.market.EssviSlice;
import org.roughcal.market.Market;
import org.roughcal.quote.Contract;
import org.roughcal.quote.Origin;
import org.roughcal.quote.Quote;
import org.roughcal.quote.QuoteSnapshot;
import org.roughcal.quote.QuoteType;
import org.roughcal.quote.VolQuote;

/** Quotes made from known smiles, for tests to spoil. */
final class InventedDay {
    static final LocalDate DATE = LocalDate.of(2024, 3, 4);
    static final LocalDate MARCH = LocalDate.of(2024, 3, 15);
    static final LocalDate NEAR = LocalDate.of(2024, 3, 28);
    static final LocalDate NEXT = LocalDate.of(2024, 4, 5);
    static final LocalDate JUNE = LocalDate.of(2024, 6, 21);
    static final LocalDate DECEMBER = LocalDate.of(2024, 12, 20);
    static final LocalDate VIX_APRIL = LocalDate.of(2024, 4, 17);
    static final double RATE = 0.05;

    final List<Quote> quotes = new ArrayList<>();
    final List<VolQuote> table = new ArrayList<>();
    private int line = 1;

    /** Five SPX expiries on one SSVI surface. */
    static InventedDay usual() {
        return new InventedDay()
                .spx("SPX", MARCH, 0.18)
                .spx("SPXW", NEAR, 0.18)
                .spx("SPXW", NEXT, 0.18)
                .spx("SPX", JUNE, 0.18)
                .spx("SPX", DECEMBER, 0.18);
    }

    static double years(String root, LocalDate expiry) {
        return ExchangeCalendar.yearsToExpiry(ExchangeCalendar.close(DATE), root, expiry);
    }

    static double forward(double years) {
        return 4003 * Math.exp(0.035 * years);
    }

    static EssviSlice slice(double years, double atmVol) {
        double theta = atmVol * atmVol * years;
        return new EssviSlice(years, theta, -0.65, 1.1 * Math.pow(theta, -0.45) * Math.pow(1 + theta, -0.55));
    }

    InventedDay spx(String root, LocalDate expiry, double atmVol) {
        return spx(root, expiry, slice(years(root, expiry), atmVol)::vol);
    }

    InventedDay spx(String root, LocalDate expiry, DoubleUnaryOperator volByLogStrike) {
        double years = years(root, expiry);
        return chain(root, expiry, forward(years), 1000, 7000, years < 0.2 ? 20 : 50, volByLogStrike);
    }

    InventedDay vix(LocalDate expiry, double forward) {
        return chain("VIX", expiry, forward, 8, 90, 1, logStrike -> 0.8);
    }

    /** Mids are exact; an option worth less than its half spread has no bid. */
    InventedDay chain(
            String root,
            LocalDate expiry,
            double forward,
            double from,
            double to,
            double step,
            DoubleUnaryOperator vols) {
        double years = years(root, expiry);
        for (double strike = from; strike <= to; strike += step) {
            double vol = vols.applyAsDouble(Math.log(strike / forward));
            for (QuoteType type : List.of(QuoteType.CALL, QuoteType.PUT)) {
                double price = Math.exp(-RATE * years)
                        * (type == QuoteType.CALL
                                ? Black.call(forward, strike, years, vol)
                                : Black.put(forward, strike, years, vol));
                double halfSpread = 0.01 + 0.003 * price;
                add(root, expiry, strike, type, Math.max(price - halfSpread, 0), price + halfSpread);
            }
        }
        return this;
    }

    Quote add(String root, LocalDate expiry, double strike, QuoteType type, double bid, double ask) {
        var quote = new Quote(new Contract(root, expiry, strike, type), bid, ask, null, new Origin("day.csv", ++line));
        quotes.add(quote);
        return quote;
    }

    Quote find(LocalDate expiry, double strike, QuoteType type) {
        return quotes.stream()
                .filter(quote -> quote.contract().expiry().equals(expiry)
                        && quote.contract().strike() == strike
                        && quote.contract().type() == type)
                .findFirst()
                .orElseThrow();
    }

    Quote requote(Quote old, double bid, double ask) {
        var quote = new Quote(old.contract(), bid, ask, null, old.origin());
        quotes.set(quotes.indexOf(old), quote);
        return quote;
    }

    Quote scale(Quote old, double factor) {
        return requote(old, factor * old.bid(), factor * old.ask());
    }

    InventedDay without(Predicate<Contract> unwanted) {
        quotes.removeIf(quote -> unwanted.test(quote.contract()));
        return this;
    }

    Market market() {
        return Markets.of(new QuoteSnapshot(DATE, ExchangeCalendar.close(DATE), quotes, table, List.of(), List.of()));
    }
}
