package org.roughcal.surface;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import org.roughcal.quote.Quote;
import org.roughcal.quote.VolQuote;

/** Leaves one row a contract: the tightest if all their spreads overlap, and none if they do not. */
final class Duplicates {
    private static final Comparator<Quote> BY_CONTRACT = (left, right) -> {
        int byStrike = Double.compare(left.contract().strike(), right.contract().strike());
        return byStrike != 0
                ? byStrike
                : left.contract().type().compareTo(right.contract().type());
    };

    private Duplicates() {}

    /** One expiry's quotes by strike, calls first. */
    static List<Quote> ofQuotes(List<Quote> quotes, Findings findings) {
        return resolve(quotes, BY_CONTRACT, Quote::bid, Quote::ask, BY_CONTRACT, findings::reject);
    }

    /** One expiry's rows by strike. */
    static List<VolQuote> ofTable(List<VolQuote> rows, Findings findings) {
        return resolve(
                rows,
                Comparator.comparingDouble(VolQuote::strike),
                VolQuote::bidVol,
                VolQuote::askVol,
                Comparator.comparingDouble(VolQuote::forward).thenComparingDouble(VolQuote::tableYears),
                findings::reject);
    }

    private static <T> List<T> resolve(
            List<T> rows,
            Comparator<T> byContract,
            ToDoubleFunction<T> bid,
            ToDoubleFunction<T> ask,
            Comparator<T> tieBreak,
            BiConsumer<CleaningReason, T> reject) {
        Comparator<T> bySpread = Comparator.comparingDouble(row -> ask.applyAsDouble(row) - bid.applyAsDouble(row));
        List<T> sorted = new ArrayList<>(rows);
        sorted.sort(byContract.thenComparing(bySpread).thenComparingDouble(bid).thenComparing(tieBreak));
        List<T> kept = new ArrayList<>(sorted.size());
        int end = 0;
        while (end < sorted.size()) {
            int start = end;
            double bestBid = 0;
            double bestAsk = Double.POSITIVE_INFINITY;
            for (; end < sorted.size() && byContract.compare(sorted.get(start), sorted.get(end)) == 0; end++) {
                bestBid = Math.max(bestBid, bid.applyAsDouble(sorted.get(end)));
                bestAsk = Math.min(bestAsk, ask.applyAsDouble(sorted.get(end)));
            }
            for (int i = start; i < end; i++) {
                if (bestBid > bestAsk) {
                    reject.accept(CleaningReason.CONFLICTING_DUPLICATE, sorted.get(i));
                } else if (i > start) {
                    reject.accept(CleaningReason.DUPLICATE, sorted.get(i));
                } else {
                    kept.add(sorted.get(i));
                }
            }
        }
        return kept;
    }
}
