package org.roughcal.files;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.roughcal.input.BadInputException;

/** JSON with a list or a map for each column, as pandas writes by default. It cannot be streamed, so it is held. */
record ColumnarJson(Source source, Header header, List<List<String>> columns) implements Table {
    private static final int CELLS = 3_000_000;

    /** The table, or null if the JSON is not of this kind. */
    static @Nullable ColumnarJson open(Source source, HeaderTest test) throws IOException {
        Map<String, List<String>> columns = new LinkedHashMap<>();
        try (JsonParser json = JsonText.parser(source)) {
            if (json.nextToken() != JsonToken.START_OBJECT) {
                return null;
            }
            long cells = 0;
            while (json.nextToken() == JsonToken.FIELD_NAME && columns.size() <= Limits.COLUMNS) {
                String name = json.currentName();
                if (json.nextToken().isScalarValue()) {
                    continue;
                }
                List<String> column = new ArrayList<>();
                while (!json.nextValue().isStructEnd()) {
                    column.add(json.currentToken().isScalarValue() ? JsonWalk.scalar(json) : "");
                    json.skipChildren();
                    if (++cells > CELLS || json.currentLocation().getCharOffset() > Limits.HELD_BYTES) {
                        throw new NotQuotesException(Limits.exceeded(
                                source.name(), CELLS, "cells, or 64 MiB, in JSON by columns: write it by rows"));
                    }
                }
                columns.put(name, column);
            }
        }
        Header header = Header.of(source.name(), List.copyOf(columns.keySet()), List.of());
        if (test.fit(header) == HeaderTest.Fit.NONE) {
            return null;
        }
        if (columns.values().stream().map(List::size).distinct().count() > 1) {
            throw new BadInputException(source.name() + ": its JSON columns differ in length");
        }
        return new ColumnarJson(source, header, List.copyOf(columns.values()));
    }

    @Override
    public String format() {
        return "JSON by columns";
    }

    @Override
    public void forEachRow(Predicate<Row> visitor) {
        for (int i = 0; i < columns.get(0).size(); i++) {
            int index = i;
            if (!visitor.test(Row.of(
                    i + 1L, columns.stream().map(column -> column.get(index)).toList()))) {
                return;
            }
        }
    }
}
