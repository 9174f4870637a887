package org.roughcal.market;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;

/** The expiries and strikes that count as core quotes, with moneyness z = ln(K/F) / (ATM vol · √T). */
public record CoreWindow(double minDays, double maxDays, double minMoneyness, double maxMoneyness) {
    public static final CoreWindow SPX = new CoreWindow(7, 366, -4, 2);
    public static final CoreWindow VIX = new CoreWindow(7, 190, -1.5, 3);
    private static final int MIN_QUOTES = 5;

    /** Whether the expiry lies in the window, counted in calendar days from the trading day. */
    public boolean covers(LocalDate date, Smile smile) {
        long days = ChronoUnit.DAYS.between(date, smile.expiry());
        return days >= minDays && days <= maxDays;
    }

    /** The smile's core quotes: none if its expiry is outside the window or it has fewer than five. */
    public List<SmileQuote> select(LocalDate date, Smile smile) {
        if (!covers(date, smile)) {
            return List.of();
        }
        double deviation = smile.atmVol() * Math.sqrt(smile.yearsToExpiry());
        List<SmileQuote> core = smile.quotes().stream()
                .filter(quote -> {
                    double moneyness = smile.logStrike(quote) / deviation;
                    return moneyness >= minMoneyness && moneyness <= maxMoneyness;
                })
                .toList();
        return core.size() >= MIN_QUOTES ? core : List.of();
    }
}
