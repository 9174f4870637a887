package org.roughcal.history;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.roughcal.quote.Contract;
import org.roughcal.quote.Origin;
import org.roughcal.quote.Quote;
import org.roughcal.quote.QuoteSnapshot;
import org.roughcal.quote.QuoteType;
import org.roughcal.quote.Rejection;
import org.roughcal.quote.VolQuote;

/**
 * The stored form of raw quotes and rejected rows: gzipped JSON with one array for each column, which packs far
 * tighter than rows do and needs no roughcal to read. What is stored stays, so a change needs a new format name.
 */
final class QuoteArchive {
    private static final String SNAPSHOT_FORMAT = "roughcal-snapshot-1";
    private static final String REJECTIONS_FORMAT = "roughcal-rejections-1";
    private static final ObjectMapper JSON = new ObjectMapper();

    private QuoteArchive() {}

    static byte[] packSnapshot(QuoteSnapshot snapshot) {
        ObjectNode json = JSON.createObjectNode()
                .put("format", SNAPSHOT_FORMAT)
                .put("date", snapshot.date().toString())
                .put("valuation_time", snapshot.valuationTime().toString());
        writeQuotes(json.putObject("quotes"), snapshot.quotes());
        writeVolQuotes(json.putObject("vol_quotes"), snapshot.volQuotes());
        writeRejections(json.putObject("unreadable"), snapshot.unreadable());
        snapshot.warnings().forEach(json.putArray("warnings")::add);
        return pack(json);
    }

    static QuoteSnapshot unpackSnapshot(byte[] packed) {
        JsonNode json = unpack(packed, SNAPSHOT_FORMAT);
        return new QuoteSnapshot(
                LocalDate.parse(json.get("date").asText()),
                Instant.parse(json.get("valuation_time").asText()),
                readQuotes(json.get("quotes")),
                readVolQuotes(json.get("vol_quotes")),
                readRejections(json.get("unreadable")),
                Columns.rows(json.get("warnings").size(), row -> text(json, "warnings", row)));
    }

    static byte[] packRejections(List<Rejection> rejections) {
        ObjectNode json = JSON.createObjectNode().put("format", REJECTIONS_FORMAT);
        writeRejections(json, rejections);
        return pack(json);
    }

    static List<Rejection> unpackRejections(byte[] packed) {
        return readRejections(unpack(packed, REJECTIONS_FORMAT));
    }

    private static void writeQuotes(ObjectNode table, List<Quote> quotes) {
        texts(table, "root", quotes, quote -> quote.contract().root());
        texts(table, "expiry", quotes, quote -> quote.contract().expiry().toString());
        numbers(table, "strike", quotes, quote -> quote.contract().strike());
        texts(table, "type", quotes, quote -> switch (quote.contract().type()) {
            case CALL -> "C";
            case PUT -> "P";
            case FUTURE -> "F";
        });
        numbers(table, "bid", quotes, Quote::bid);
        numbers(table, "ask", quotes, Quote::ask);
        texts(table, "last_trade", quotes, quote -> Objects.toString(quote.lastTrade(), ""));
        writeOrigins(table, quotes.stream().map(Quote::origin).toList());
    }

    private static List<Quote> readQuotes(JsonNode table) {
        List<Origin> origins = readOrigins(table);
        return Columns.rows(origins.size(), row -> {
            QuoteType type = switch (text(table, "type", row)) {
                case "C" -> QuoteType.CALL;
                case "P" -> QuoteType.PUT;
                case "F" -> QuoteType.FUTURE;
                default -> throw new IllegalStateException("a stored quote has an unknown type");
            };
            String lastTrade = text(table, "last_trade", row);
            return new Quote(
                    new Contract(
                            text(table, "root", row),
                            LocalDate.parse(text(table, "expiry", row)),
                            number(table, "strike", row),
                            type),
                    number(table, "bid", row),
                    number(table, "ask", row),
                    lastTrade.isEmpty() ? null : LocalDate.parse(lastTrade),
                    origins.get(row));
        });
    }

    private static void writeVolQuotes(ObjectNode table, List<VolQuote> quotes) {
        texts(table, "root", quotes, VolQuote::root);
        texts(table, "expiry", quotes, quote -> quote.expiry().toString());
        numbers(table, "strike", quotes, VolQuote::strike);
        numbers(table, "bid_vol", quotes, VolQuote::bidVol);
        numbers(table, "ask_vol", quotes, VolQuote::askVol);
        numbers(table, "forward", quotes, VolQuote::forward);
        numbers(table, "table_years", quotes, VolQuote::tableYears);
        writeOrigins(table, quotes.stream().map(VolQuote::origin).toList());
    }

    private static List<VolQuote> readVolQuotes(JsonNode table) {
        List<Origin> origins = readOrigins(table);
        return Columns.rows(
                origins.size(),
                row -> new VolQuote(
                        text(table, "root", row),
                        LocalDate.parse(text(table, "expiry", row)),
                        number(table, "strike", row),
                        number(table, "bid_vol", row),
                        number(table, "ask_vol", row),
                        number(table, "forward", row),
                        number(table, "table_years", row),
                        origins.get(row)));
    }

    private static void writeRejections(ObjectNode table, List<Rejection> rejections) {
        texts(table, "reason", rejections, Rejection::reason);
        texts(table, "detail", rejections, Rejection::detail);
        writeOrigins(table, rejections.stream().map(Rejection::origin).toList());
    }

    private static List<Rejection> readRejections(JsonNode table) {
        List<Origin> origins = readOrigins(table);
        return Columns.rows(
                origins.size(),
                row -> new Rejection(text(table, "reason", row), origins.get(row), text(table, "detail", row)));
    }

    /** Each source is named once, and each line is a step from the row before. */
    private static void writeOrigins(ObjectNode table, List<Origin> origins) {
        Map<String, Integer> indexes = new LinkedHashMap<>();
        ArrayNode sources = table.putArray("source_index");
        ArrayNode steps = table.putArray("line_step");
        long line = 0;
        for (Origin origin : origins) {
            indexes.putIfAbsent(origin.source(), indexes.size());
            sources.add(indexes.get(origin.source()));
            steps.add(origin.line() - line);
            line = origin.line();
        }
        indexes.keySet().forEach(table.putArray("sources")::add);
    }

    private static List<Origin> readOrigins(JsonNode table) {
        List<Origin> origins = new ArrayList<>();
        long line = 0;
        for (JsonNode step : table.get("line_step")) {
            line += step.asLong();
            int source = table.get("source_index").get(origins.size()).asInt();
            origins.add(new Origin(text(table, "sources", source), line));
        }
        return origins;
    }

    private static <T> void texts(ObjectNode table, String name, List<T> rows, Function<T, String> column) {
        rows.stream().map(column).forEach(table.putArray(name)::add);
    }

    private static <T> void numbers(ObjectNode table, String name, List<T> rows, ToDoubleFunction<T> column) {
        rows.stream().mapToDouble(column).forEach(table.putArray(name)::add);
    }

    private static String text(JsonNode table, String column, int row) {
        return table.get(column).get(row).asText();
    }

    private static double number(JsonNode table, String column, int row) {
        JsonNode cell = table.get(column).get(row);
        // JSON has no NaN or infinity, so those are strings.
        return cell.isNumber() ? cell.doubleValue() : Double.parseDouble(cell.asText());
    }

    private static byte[] pack(JsonNode json) {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream gzip = new GZIPOutputStream(packed)) {
            JSON.writeValue(gzip, json);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        return packed.toByteArray();
    }

    private static JsonNode unpack(byte[] packed, String format) {
        try {
            JsonNode json = JSON.readTree(new GZIPInputStream(new ByteArrayInputStream(packed)));
            if (!format.equals(json.path("format").asText())) {
                throw new IllegalStateException("this release cannot read the stored format " + json.path("format"));
            }
            return json;
        } catch (IOException failure) {
            throw new UncheckedIOException("stored quotes are damaged: " + failure.getMessage(), failure);
        }
    }
}
