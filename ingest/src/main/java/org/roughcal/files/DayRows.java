package org.roughcal.files;

import java.util.ArrayList;
import java.util.List;
import org.roughcal.quote.Contract;
import org.roughcal.quote.Origin;
import org.roughcal.quote.Quote;
import org.roughcal.quote.QuoteType;
import org.roughcal.quote.Rejection;
import org.roughcal.quote.VolQuote;

/** The quotes and unreadable rows kept for one day, within the limits. */
final class DayRows {
    private final ClosingRows<Quote> quotes = new ClosingRows<>();
    private final ClosingRows<VolQuote> volQuotes = new ClosingRows<>();
    private final List<Rejection> unreadable = new ArrayList<>();

    void add(Quote quote, long secondsAfterClose) {
        quotes.add(quote.contract(), secondsAfterClose, quote);
        checkLimits(quote.origin().source());
    }

    void add(VolQuote quote, long secondsAfterClose) {
        volQuotes.add(
                new Contract(quote.root(), quote.expiry(), quote.strike(), QuoteType.CALL), secondsAfterClose, quote);
        checkLimits(quote.origin().source());
    }

    void addUnreadable(Origin origin, String detail) {
        unreadable.add(new Rejection("unreadable", origin, detail));
        checkLimits(origin.source());
    }

    void addAll(String source, DayRows other, long shiftSeconds) {
        quotes.addAll(other.quotes, shiftSeconds);
        volQuotes.addAll(other.volQuotes, shiftSeconds);
        unreadable.addAll(other.unreadable);
        checkLimits(source);
    }

    ClosingRows<Quote> quotes() {
        return quotes;
    }

    ClosingRows<VolQuote> volQuotes() {
        return volQuotes;
    }

    List<Rejection> unreadable() {
        return unreadable;
    }

    int size() {
        return quotes.size() + volQuotes.size();
    }

    /** The first unreadable row in words, to follow a count of them. */
    String firstUnreadable() {
        Rejection first = unreadable.get(0);
        return "the first is line " + first.origin().line() + ", where " + first.detail();
    }

    private void checkLimits(String source) {
        if (size() > Limits.QUOTES_A_DAY) {
            throw Limits.exceeded(source, Limits.QUOTES_A_DAY, "quotes for one day");
        }
        if (unreadable.size() > Limits.UNREADABLE_ROWS) {
            throw Limits.exceeded(source, Limits.UNREADABLE_ROWS, "unreadable rows; " + firstUnreadable());
        }
    }
}
