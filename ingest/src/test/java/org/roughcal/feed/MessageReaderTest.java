package org.roughcal.feed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.roughcal.feed.Messages.admit;
import static org.roughcal.feed.Messages.end;
import static org.roughcal.feed.Messages.put;
import static org.roughcal.feed.Messages.update;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.roughcal.quote.Contract;
import org.roughcal.quote.Origin;
import org.roughcal.quote.Quote;
import org.roughcal.quote.QuoteType;

class MessageReaderTest {
    private static final String GOOD = update("15:59", put(5000, 41.5));
    private static final Origin DELIVERY = new Origin("quotes-0", 7);

    @Test
    void readsAQuoteWithItsPartitionAndOffset() {
        Message.Update read = (Message.Update) MessageReader.read(GOOD.replace("SPXW", " spxw"), DELIVERY);

        Contract contract = new Contract("SPXW", LocalDate.parse("2024-04-12"), 5000, QuoteType.PUT);
        assertThat(read.quotes()).containsExactly(new Quote(contract, 41.5, 42.5, null, DELIVERY));
        assertThat(read.time()).isEqualTo(Instant.parse("2024-03-14T19:59:00Z"));
        assertThat(admit("\uFEFF" + GOOD + "\r\n").closing()).isFalse();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "version":1 | "version":2 | unknown-version | version 2
            "version":1, | '' | missing-field | version
            "kind":"quotes" | "kind":"trade" | bad-field | kind
            "bid":41.5 | "bid":"41,5" | bad-field | quotes[0].bid
            "bid":41.5 | "bid":1e999 | bad-field | quotes[0].bid
            "bid":41.5 | "bid":null | missing-field | quotes[0].bid
            "bid":41.5 | "bid":41.5,"bid":2 | not-json | bid
            "bid":41.5 | "bid":41.5,"lasttrade":"2024-03-01" | unknown-field | quotes[0].lasttrade
            "type":"P" | "type":"X" | bad-field | quotes[0].type
            "type":"P" | "type":"F" | bad-field | quotes[0].strike
            2024-04-12 | 12/04/2024 | bad-field | quotes[0].expiry
            2024-04-12 | 2024-02-30 | bad-field | quotes[0].expiry
            SPXW | SP\\u0000X | bad-field | quotes[0].root
            :00-04:00 | :00 | bad-field | time
            2024-03-14T | 2024-03-15T | future-time | 2024-03-15
            "date":"2024-03-14" | "date":"2024-03-10" | not-a-trading-day | 2024-03-10
            }]} | }]} {} | not-json | Trailing
            """)
    void refusesAFaultWithItsReasonAndPlace(String good, String bad, String reason, String detail) {
        BadMessageException fault =
                catchThrowableOfType(BadMessageException.class, () -> admit(GOOD.replace(good, bad)));

        assertThat(fault.reason()).isEqualTo(reason);
        assertThat(fault).hasMessageContaining(detail);
    }

    @ParameterizedTest
    @CsvSource({
        "2024-03-14 15:59:00-04:00",
        "2024-03-14T15:59:00.000-0400",
        "2024-03-14T19:59Z",
        "2024-03-15 01:29:00+05:30"
    })
    void readsTimesAsCommonLibrariesWriteThem(String time) {
        Message read = MessageReader.read(GOOD.replace("2024-03-14T15:59:00-04:00", time), DELIVERY);

        assertThat(((Message.Update) read).time()).isEqualTo("2024-03-14T19:59:00Z");
    }

    @Test
    void refusesWhatIsNoMessageAtAll() {
        assertThat(reasonFor(null)).isEqualTo("not-json");
        assertThat(reasonFor(new byte[0])).isEqualTo("not-json");
        assertThat(reasonFor(GOOD.getBytes(StandardCharsets.UTF_16))).isEqualTo("not-json");
        assertThat(reasonFor("[".repeat(5000).getBytes(StandardCharsets.UTF_8))).isEqualTo("not-json");
        assertThat(reasonFor(new byte[Message.MAX_BYTES + 1])).isEqualTo("too-large");
        String otherDay = end("16:15", ",'valuationTime':'2024-03-13T20:00:00Z'");
        assertThat(reasonFor(otherDay.getBytes(StandardCharsets.UTF_8))).isEqualTo("bad-field");
    }

    @Test
    void aMutatedMessageIsAdmittedOrRefusedButNeverBreaksTheConsumer() {
        Random random = new Random(1);
        int refused = 0;
        for (int trial = 0; trial < 5000; trial++) {
            byte[] bytes = GOOD.getBytes(StandardCharsets.UTF_8);
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(140);
            refused += reasonFor(bytes) == null ? 0 : 1;
        }
        assertThat(refused).isBetween(4000, 4999);
    }

    @Test
    void theManualsExamplesMakeOneSnapshot() throws IOException {
        List<String> examples =
                Files.readAllLines(Path.of(System.getProperty("roughcal.checkout"), "docs", "feed.md")).stream()
                        .filter(line -> line.startsWith("{\"version\""))
                        .toList();

        AssembledDay day = Messages.assemble(Messages.DAY, examples);

        assertThat(examples).hasSize(5);
        assertThat(day.ended()).isTrue();
        assertThat(day.batchFaults()).isEmpty();
        assertThat(day.snapshot().quotes()).hasSize(3);
    }

    private static String reasonFor(byte[] value) {
        try {
            MessageReader.admit(value, DELIVERY, Messages.NOW);
            return null;
        } catch (BadMessageException e) {
            return e.reason();
        }
    }
}
