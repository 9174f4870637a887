package org.roughcal.files;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.roughcal.input.BadInputException;

/** Cboe's delayed-quotes JSON, or a bare array of quotes, as a table whose columns are the first object's names. */
record JsonTable(Source source, List<String> title, List<String> names, Columns columns) implements Table {

    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxStringLength(Limits.LINE_CHARACTERS)
                    .build())
            .build();

    static JsonTable open(Source source) throws IOException {
        List<String> names = new ArrayList<>();
        try (JsonParser json = JSON.createParser(Text.open(source))) {
            if (!findQuotes(json) || json.nextToken() != JsonToken.START_OBJECT) {
                throw new NotQuotesException(source.name(), "unknown layout: JSON without a list of options");
            }
            while (names.size() < Limits.COLUMNS && json.nextToken() == JsonToken.FIELD_NAME) {
                names.add(json.currentName());
                json.nextToken();
                json.skipChildren();
            }
        } catch (JsonProcessingException e) {
            throw new NotQuotesException(malformed(source, e));
        }
        Header header = Header.of(source.name(), names, List.of());
        Columns columns = Layouts.match(header);
        if (columns == null) {
            throw new NotQuotesException(
                    source.name(),
                    "unknown layout: its JSON objects have "
                            + Objects.requireNonNullElse(Layouts.whatIsLacking(header), "no bid and ask"));
        }
        return new JsonTable(source, title(source), names, columns);
    }

    @Override
    public boolean favoursDecimalPoint() {
        return true;
    }

    @Override
    public void forEachRow(Predicate<Row> visitor) {
        try (JsonParser json = JSON.createParser(Text.open(source))) {
            findQuotes(json);
            int firstLine = json.currentTokenLocation().getLineNr();
            for (int count = 1; json.nextToken() != JsonToken.END_ARRAY; count++) {
                if (count > Limits.ROWS) {
                    throw Limits.exceeded(source.name(), Limits.ROWS, "rows");
                }
                // Where all is on one line, the place in the list is of more use.
                int line = json.currentTokenLocation().getLineNr();
                if (!visitor.test(Row.of(line == firstLine ? count : line, cells(json)))) {
                    return;
                }
            }
        } catch (JsonProcessingException e) {
            throw malformed(source, e);
        } catch (IOException e) {
            throw Source.unreadable(source.name(), e);
        }
    }

    private List<String> cells(JsonParser json) throws IOException {
        List<String> cells = new ArrayList<>(Collections.nCopies(names.size(), ""));
        if (json.currentToken() != JsonToken.START_OBJECT) {
            json.skipChildren();
            return cells;
        }
        while (json.nextToken() == JsonToken.FIELD_NAME) {
            int column = names.indexOf(json.currentName());
            if (json.nextToken() != JsonToken.VALUE_NULL && column >= 0) {
                cells.set(column, json.getText());
            }
            json.skipChildren();
        }
        return cells;
    }

    /** Moves to the start of the outermost array, or of the one named options. */
    private static boolean findQuotes(JsonParser json) throws IOException {
        for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
            if (token == JsonToken.START_ARRAY) {
                String name = json.currentName();
                if (name == null || name.equalsIgnoreCase("options")) {
                    return true;
                }
                json.skipChildren();
            }
        }
        return false;
    }

    /** Cboe's timestamp, which is in UTC without saying so, as the title line of its other downloads. */
    private static List<String> title(Source source) throws IOException {
        try (JsonParser json = JSON.createParser(Text.open(source))) {
            if (json.nextToken() == JsonToken.START_OBJECT) {
                while (json.nextToken() == JsonToken.FIELD_NAME) {
                    boolean isStamp = json.currentName().equalsIgnoreCase("timestamp");
                    json.nextToken();
                    if (isStamp) {
                        Stamp stamp = DateText.parse(json.getText());
                        boolean bare = stamp != null && stamp.time() != null && stamp.zone() == null;
                        return List.of("Date: " + json.getText() + (bare ? " UTC" : ""));
                    }
                    json.skipChildren();
                }
            }
            return List.of();
        } catch (JsonProcessingException e) {
            throw malformed(source, e);
        }
    }

    private static BadInputException malformed(Source source, JsonProcessingException failure) {
        String place = failure.getLocation() == null
                ? ""
                : " line " + failure.getLocation().getLineNr() + ", column "
                        + failure.getLocation().getColumnNr();
        return new BadInputException(
                source.name() + place + ": malformed JSON: " + Text.quoted(failure.getOriginalMessage()), failure);
    }
}
