package org.roughcal.feed;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import org.roughcal.quote.Contract;
import org.roughcal.quote.Origin;
import org.roughcal.quote.Quote;
import org.roughcal.quote.QuoteSnapshot;
import org.roughcal.quote.QuoteType;
import org.roughcal.quote.Rejection;
import org.roughcal.quote.VolQuote;

/** Writes a snapshot as one batch: its parts, then the end message. */
final class BatchWriter {
    private static final int QUOTES_PER_PART = 500;

    /** With the cut below, these stay within a message even if every character needs a six-byte escape. */
    private static final int TEXTS_PER_PART = 50;

    private static final int LONGEST_TEXT = 2000;

    private final QuoteSnapshot snapshot;
    private final String batch = UUID.randomUUID().toString();
    private final List<String> messages = new ArrayList<>();

    private BatchWriter(QuoteSnapshot snapshot) {
        this.snapshot = snapshot;
    }

    /** The messages, each one line of JSON. {@code time} ranks the batch among the day's other quotes. */
    static List<String> write(QuoteSnapshot snapshot, Instant time, boolean replace) {
        BatchWriter writer = new BatchWriter(snapshot);
        writer.addRows("quotes", snapshot.quotes(), QUOTES_PER_PART, Quote::origin, BatchWriter::quote);
        writer.addRows("volQuotes", snapshot.volQuotes(), QUOTES_PER_PART, VolQuote::origin, BatchWriter::volQuote);
        writer.addRows("unreadable", snapshot.unreadable(), TEXTS_PER_PART, Rejection::origin, BatchWriter::unreadable);
        writer.addWarnings();
        writer.addEnd(time, replace);
        return writer.messages;
    }

    private <R> void addRows(
            String field, List<R> rows, int perPart, Function<R, Origin> origin, Function<R, ObjectNode> json) {
        Map<String, List<R>> bySource = new LinkedHashMap<>();
        rows.forEach(row -> bySource.computeIfAbsent(origin.apply(row).source(), source -> new ArrayList<>())
                .add(row));
        bySource.forEach((source, ofSource) -> {
            for (List<R> slice : slices(ofSource, perPart)) {
                ObjectNode part = nextPart().put("source", storable(source));
                ArrayNode list = part.putArray(field);
                slice.forEach(row ->
                        list.add(json.apply(row).put("line", origin.apply(row).line())));
                messages.add(part.toString());
            }
        });
    }

    private void addWarnings() {
        for (List<String> slice : slices(snapshot.warnings(), TEXTS_PER_PART)) {
            ObjectNode part = nextPart();
            ArrayNode list = part.putArray("warnings");
            slice.forEach(warning -> list.add(storable(warning)));
            messages.add(part.toString());
        }
    }

    private void addEnd(Instant time, boolean replace) {
        messages.add(header("end")
                .put("parts", messages.size())
                .put("time", time.toString())
                .put("valuationTime", snapshot.valuationTime().toString())
                .put("replace", replace)
                .toString());
    }

    private ObjectNode nextPart() {
        return header("part").put("part", messages.size() + 1);
    }

    private ObjectNode header(String kind) {
        return object().put("version", Message.VERSION)
                .put("kind", kind)
                .put("date", snapshot.date().toString())
                .put("batch", batch);
    }

    private static ObjectNode quote(Quote quote) {
        Contract contract = quote.contract();
        ObjectNode row = object().put("root", contract.root())
                .put("expiry", contract.expiry().toString());
        if (contract.type() != QuoteType.FUTURE) {
            row.put("strike", contract.strike());
        }
        row.put("type", contract.type().name().substring(0, 1))
                .put("bid", quote.bid())
                .put("ask", quote.ask());
        return quote.lastTrade() == null
                ? row
                : row.put("lastTrade", quote.lastTrade().toString());
    }

    private static ObjectNode volQuote(VolQuote quote) {
        return object().put("root", quote.root())
                .put("expiry", quote.expiry().toString())
                .put("strike", quote.strike())
                .put("bidVol", quote.bidVol())
                .put("askVol", quote.askVol())
                .put("forward", quote.forward())
                .put("tableYears", quote.tableYears());
    }

    private static ObjectNode unreadable(Rejection row) {
        return object().put("reason", row.reason()).put("detail", storable(row.detail()));
    }

    private static String storable(String text) {
        String cut = text.length() <= LONGEST_TEXT ? text : text.substring(0, LONGEST_TEXT) + "...";
        return cut.replace('\0', '\uFFFD');
    }

    private static ObjectNode object() {
        return JsonNodeFactory.instance.objectNode();
    }

    private static <T> List<List<T>> slices(List<T> list, int size) {
        List<List<T>> slices = new ArrayList<>();
        for (int from = 0; from < list.size(); from += size) {
            slices.add(list.subList(from, Math.min(list.size(), from + size)));
        }
        return slices;
    }
}
