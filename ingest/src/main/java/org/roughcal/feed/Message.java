package org.roughcal.feed;

import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roughcal.quote.Quote;
import org.roughcal.quote.Rejection;
import org.roughcal.quote.VolQuote;

/** One message of the format in docs/feed.md. */
sealed interface Message {
    int VERSION = 1;

    /** Just below the size that a broker accepts by default. */
    int MAX_BYTES = 1_000_000;

    LocalDate date();

    /** Quotes that replace the earlier ones of their contracts. */
    record Update(LocalDate date, Instant time, long sequence, List<Quote> quotes, List<VolQuote> volQuotes)
            implements Message {}

    /** A piece of a batch, which counts only once the batch is whole. */
    record Part(
            LocalDate date,
            String batch,
            long number,
            List<Quote> quotes,
            List<VolQuote> volQuotes,
            List<Rejection> unreadable,
            List<String> warnings)
            implements Message {}

    /** Closes the day's snapshot: at once, or when all the parts of its batch are there. */
    record End(
            LocalDate date,
            Instant time,
            long sequence,
            @Nullable Instant valuationTime,
            @Nullable String batch,
            long parts,
            boolean replace)
            implements Message {}
}
