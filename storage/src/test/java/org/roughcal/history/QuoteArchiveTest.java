package org.roughcal.history;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.roughcal.quote.Contract;
import org.roughcal.quote.Origin;
import org.roughcal.quote.Quote;
import org.roughcal.quote.QuoteSnapshot;
import org.roughcal.quote.QuoteType;
import org.roughcal.quote.Rejection;
import org.roughcal.quote.VolQuote;

class QuoteArchiveTest {
    private static final LocalDate DATE = LocalDate.of(2025, 3, 4);
    private static final LocalDate EXPIRY = LocalDate.of(2025, 4, 16);
    private static final Instant CLOSE = Instant.parse("2025-03-04T21:00:00Z");

    @Test
    void theFirstStoredFormatStaysReadable() throws Exception {
        String stored = """
                {"format": "roughcal-snapshot-1", "date": "2025-03-04", "valuation_time": "2025-03-04T21:00:00Z",
                 "quotes": {"root": ["SPX", "VX"], "expiry": ["2025-04-16", "2025-04-16"], "strike": [5000.0, 0.0],
                            "type": ["P", "F"], "bid": [1.5, 19.0], "ask": [1.6, 19.0], "last_trade": ["2025-03-03", ""],
                            "source_index": [0, 1], "line_step": [7, -5], "sources": ["a", "b"]},
                 "vol_quotes": {"root": ["VIX"], "expiry": ["2025-04-16"], "strike": [20.0], "bid_vol": [0.9],
                                "ask_vol": [1.0], "forward": [19.0], "table_years": [0.12],
                                "source_index": [0], "line_step": [2], "sources": ["c"]},
                 "unreadable": {"reason": ["bad"], "detail": ["x"], "source_index": [0], "line_step": [3], "sources": ["a"]},
                 "warnings": ["w"]}""";
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream gzip = new GZIPOutputStream(packed)) {
            gzip.write(stored.getBytes(StandardCharsets.UTF_8));
        }

        assertThat(QuoteArchive.unpackSnapshot(packed.toByteArray()))
                .isEqualTo(new QuoteSnapshot(
                        DATE,
                        CLOSE,
                        List.of(
                                new Quote(
                                        new Contract("SPX", EXPIRY, 5000, QuoteType.PUT),
                                        1.5,
                                        1.6,
                                        DATE.minusDays(1),
                                        new Origin("a", 7)),
                                new Quote(
                                        new Contract("VX", EXPIRY, 0, QuoteType.FUTURE),
                                        19,
                                        19,
                                        null,
                                        new Origin("b", 2))),
                        List.of(new VolQuote("VIX", EXPIRY, 20, 0.9, 1, 19, 0.12, new Origin("c", 2))),
                        List.of(new Rejection("bad", new Origin("a", 3), "x")),
                        List.of("w")));
    }

    @Test
    void anyNumberAndAnyTextSurvive() {
        Random random = new Random(1);
        List<Double> numbers = new ArrayList<>(List.of(-0.0, Double.NaN, Double.NEGATIVE_INFINITY, Double.MIN_VALUE));
        random.longs(2000).forEach(bits -> numbers.add(Double.longBitsToDouble(bits)));
        List<Quote> quotes = numbers.stream()
                .map(number -> new Quote(
                        new Contract("SPX", EXPIRY, number, QuoteType.CALL),
                        number,
                        -number,
                        null,
                        new Origin("\0\"\\" + (char) random.nextInt(0x10000), random.nextLong())))
                .toList();
        QuoteSnapshot snapshot = new QuoteSnapshot(DATE, CLOSE, quotes, List.of(), List.of(), List.of());

        assertThat(QuoteArchive.unpackSnapshot(QuoteArchive.packSnapshot(snapshot)))
                .isEqualTo(snapshot);
    }
}
