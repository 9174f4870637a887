package org.roughcal.feed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.roughcal.feed.Messages.DAY;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.roughcal.files.QuoteFiles;
import org.roughcal.quote.Contract;
import org.roughcal.quote.Origin;
import org.roughcal.quote.Quote;
import org.roughcal.quote.QuoteSnapshot;
import org.roughcal.quote.QuoteType;
import org.roughcal.quote.Rejection;
import org.roughcal.quote.VolQuote;

class BatchWriterTest {
    @Test
    void everyBitOfASnapshotSurvives() {
        Random random = new Random(1);
        List<Quote> quotes = new ArrayList<>();
        for (int line = 0; line < 1200; line++) {
            QuoteType type = QuoteType.values()[line % 3];
            Contract contract =
                    new Contract("SPX", DAY.plusDays(30), type == QuoteType.FUTURE ? 0 : 1 + random.nextInt(99), type);
            quotes.add(new Quote(
                    contract,
                    random.nextDouble(),
                    random.nextDouble() * 1e-7,
                    line % 2 == 0 ? DAY : null,
                    new Origin("données/\"spx\".csv", line)));
        }
        QuoteSnapshot snapshot = new QuoteSnapshot(
                DAY,
                Instant.parse("2024-03-14T15:09:00Z"),
                quotes,
                List.of(new VolQuote("VIX", DAY.plusDays(6), 15, 0.1 + 0.2, 0.9, 14.2, 1 / 63.0, new Origin("v", 2))),
                List.of(new Rejection("bad-number", new Origin("v", 3), "bid is 'n/a'\n")),
                List.of("second", "first"));

        assertThat(PackedSnapshots.unpack(DAY, PackedSnapshots.pack(snapshot))).isEqualTo(snapshot);
        assertThat(throughMessages(snapshot)).isEqualTo(snapshot);
    }

    @ParameterizedTest
    @CsvSource({
        "days/2023-10-27, 2023-10-27",
        "days/2023-02-15, 2023-02-15",
        "days/2026-07-24, 2026-07-24",
        "layouts/cboe-quotedata-b.csv, 2019-04-09"
    })
    void aRealDayKeepsItsHash(String path, LocalDate date) {
        Path files = Path.of(System.getProperty("roughcal.market"), path);
        assumeTrue(Files.exists(files), "no vendor quotes here");
        QuoteSnapshot read = QuoteFiles.read(List.of(files), date);

        QuoteSnapshot received = throughMessages(read);

        assertThat(received.contentHash()).isEqualTo(read.contentHash());
        assertThat(received.warnings()).isEqualTo(read.warnings());
    }

    private static QuoteSnapshot throughMessages(QuoteSnapshot snapshot) {
        List<String> messages = new ArrayList<>(BatchWriter.write(snapshot, Messages.NOW, false));
        Collections.shuffle(messages, new Random(2));
        return Messages.assemble(snapshot.date(), messages).snapshot();
    }
}
