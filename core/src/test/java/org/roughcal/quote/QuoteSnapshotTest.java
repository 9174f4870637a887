package org.roughcal.quote;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class QuoteSnapshotTest {
    private static final LocalDate DAY = LocalDate.of(2030, 1, 8);
    private static final LocalDate EXPIRY = LocalDate.of(2030, 2, 8);
    private static final Instant CLOSE = Instant.ofEpochSecond(1894136400);
    private static final Origin HERE = new Origin("a.csv", 2);
    private static final Contract CALL = new Contract("SPXW", EXPIRY, 5000, QuoteType.CALL);
    private static final Contract PUT = new Contract("SPXW", EXPIRY, 5000, QuoteType.PUT);

    @Test
    void theEncodingIsFixed() {
        VolQuote vol = new VolQuote("VIX", EXPIRY, 20, 0.8, 0.9, 19, 0.1, HERE);
        List<Quote> quotes = List.of(new Quote(CALL, 1, 2, DAY, HERE));
        assertThat(new QuoteSnapshot(DAY, CLOSE, quotes, List.of(vol), List.of(), List.of()).contentHash())
                .isEqualTo("fa39d95016a89b627de3c93edbec24dadd656c7d733cc2b6014518e4be288d6c");
    }

    @Test
    void orderOriginsAndWarningsDoNotCount() {
        Origin there = new Origin("topic", 9);
        QuoteSnapshot other = new QuoteSnapshot(
                DAY,
                CLOSE,
                List.of(new Quote(PUT, -0.0, 4, null, there), new Quote(CALL, 1, 2, null, there)),
                List.of(),
                List.of(new Rejection("unreadable", there, "no strike")),
                List.of("a warning"));
        assertThat(other.contentHash())
                .isEqualTo(hash(CLOSE, new Quote(CALL, 1, 2, null, HERE), new Quote(PUT, 0, 4, null, HERE)));
    }

    @Test
    void everythingElseCounts() {
        Quote quote = new Quote(CALL, 1, 2, null, HERE);
        assertThat(Stream.of(
                        hash(CLOSE, quote),
                        hash(CLOSE, quote, quote),
                        hash(CLOSE.minusSeconds(60), quote),
                        hash(CLOSE, new Quote(PUT, 1, 2, null, HERE)),
                        hash(CLOSE, new Quote(CALL, 2, 1, null, HERE)),
                        hash(CLOSE, new Quote(CALL, 1, 2, DAY, HERE)),
                        hash(CLOSE, new Quote(new Contract("SPX", EXPIRY, 5000, QuoteType.CALL), 1, 2, null, HERE))))
                .doesNotHaveDuplicates();
    }

    private static String hash(Instant valuationTime, Quote... quotes) {
        return new QuoteSnapshot(DAY, valuationTime, List.of(quotes), List.of(), List.of(), List.of()).contentHash();
    }
}
