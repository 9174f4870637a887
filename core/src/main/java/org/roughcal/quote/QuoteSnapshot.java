package org.roughcal.quote;

import java.time.Instant;
import java.time.LocalDate;
import java.util.List;

/**
 * One trading day's raw quotes, before cleaning.
 *
 * @param valuationTime when the quotes stood: the close, unless the source has an intraday stamp
 * @param unreadable rows that could not be turned into a quote
 */
public record QuoteSnapshot(
        LocalDate date,
        Instant valuationTime,
        List<Quote> quotes,
        List<VolQuote> volQuotes,
        List<Rejection> unreadable,
        List<String> warnings) {
    public QuoteSnapshot {
        quotes = List.copyOf(quotes);
        volQuotes = List.copyOf(volQuotes);
        unreadable = List.copyOf(unreadable);
        warnings = List.copyOf(warnings);
    }

    /**
     * SHA-256, in hex, of the date, the valuation time to the second and every quote, repeats included. Row order,
     * origins, unreadable rows and warnings do not count.
     */
    public String contentHash() {
        return ContentHash.of(this);
    }
}
