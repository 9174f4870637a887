package org.roughcal.feed;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.roughcal.message.FeedRecord;
import org.roughcal.quote.Origin;

/** Messages as a desk's own feed would write them. */
final class Messages {
    static final LocalDate DAY = LocalDate.parse("2024-03-14");
    static final Instant NOW = Instant.parse("2024-03-14T22:00:00Z");

    private Messages() {}

    static String put(int strike, double bid) {
        return "{'root':'SPXW','expiry':'2024-04-12','strike':%d,'type':'P','bid':%s,'ask':%s}"
                .formatted(strike, bid, bid + 1);
    }

    static String update(String clock, String... quotes) {
        return message("quotes", time(clock) + ",'quotes':[" + String.join(",", quotes) + "]");
    }

    static String part(String batch, int number, String... quotes) {
        return message(
                "part", "'batch':'" + batch + "','part':" + number + ",'quotes':[" + String.join(",", quotes) + "]");
    }

    static String end(String clock, String moreFields) {
        return message("end", time(clock) + moreFields);
    }

    static FeedRecord admit(String message) {
        return MessageReader.admit(message.getBytes(StandardCharsets.UTF_8), new Origin("quotes-0", 7), NOW);
    }

    static AssembledDay assemble(LocalDate date, List<String> messages) {
        List<FeedRecord> records = messages.stream()
                .map(message ->
                        MessageReader.admit(message.getBytes(StandardCharsets.UTF_8), new Origin("quotes-0", 7), NOW))
                .toList();
        return AssembledDay.of(date, records::forEach);
    }

    private static String time(String clock) {
        return "'time':'2024-03-14T" + clock + ":00-04:00'";
    }

    private static String message(String kind, String fields) {
        return ("{'version':1,'kind':'" + kind + "','date':'2024-03-14'," + fields + "}").replace('\'', '"');
    }
}
