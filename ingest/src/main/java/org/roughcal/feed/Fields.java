package org.roughcal.feed;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** One JSON object of a message, read strictly: each fault names the field by its path. */
final class Fields {
    private static final int SHOWN_CHARACTERS = 60;
    private static final int FIRST_YEAR = 1900;
    private static final int LAST_YEAR = 2199;
    private static final DateTimeFormatter TIME = new DateTimeFormatterBuilder()
            .parseCaseInsensitive()
            .append(DateTimeFormatter.ISO_LOCAL_DATE_TIME)
            .parseLenient()
            .appendOffset("+HH", "Z")
            .toFormatter(Locale.ROOT)
            .withResolverStyle(ResolverStyle.STRICT);

    private final JsonNode object;
    private final String list;
    private final int index;

    /** The object at {@code list[index]}, or the message itself if the list's name is empty. */
    Fields(JsonNode object, String list, int index) {
        this.object = object;
        this.list = list;
        this.index = index;
    }

    /** Refuses other fields, since a misspelt one would otherwise be dropped unseen. */
    void allowOnly(Set<String> names) {
        for (Map.Entry<String, JsonNode> field : object.properties()) {
            if (!names.contains(field.getKey())) {
                throw new BadMessageException("unknown-field", path(shown(field.getKey())) + " is not a known field");
            }
        }
    }

    boolean has(String name) {
        return object.hasNonNull(name);
    }

    String text(String name) {
        return text(name, required(name));
    }

    double number(String name) {
        JsonNode value = required(name);
        if (!value.isNumber() || !Double.isFinite(value.doubleValue())) {
            throw bad(name, "a finite number");
        }
        return value.doubleValue();
    }

    long whole(String name, long least) {
        JsonNode value = required(name);
        if (!value.isIntegralNumber() || !value.canConvertToLong() || value.longValue() < least) {
            throw bad(name, "a whole number from " + least);
        }
        return value.longValue();
    }

    boolean flag(String name) {
        if (has(name) && !object.get(name).isBoolean()) {
            throw bad(name, "true or false");
        }
        return object.path(name).booleanValue();
    }

    LocalDate date(String name) {
        String text = text(name);
        LocalDate date;
        try {
            date = parseDate(text);
        } catch (DateTimeException | NumberFormatException e) {
            throw bad(name, "a date such as 2026-07-24");
        }
        requireYear(name, date.getYear());
        return date;
    }

    Instant instant(String name) {
        OffsetDateTime time;
        try {
            time = OffsetDateTime.parse(text(name).replace(' ', 'T'), TIME);
        } catch (DateTimeException e) {
            throw bad(name, "a time with its offset, such as 2026-07-24T16:00:00-04:00");
        }
        requireYear(name, time.getYear());
        return time.toInstant();
    }

    /** The objects of a list, which is empty if the field is absent. */
    <T> List<T> objects(String name, Function<Fields, T> reader) {
        List<T> values = new ArrayList<>();
        for (JsonNode element : array(name)) {
            if (!element.isObject()) {
                throw bad(name, "a list of objects");
            }
            values.add(reader.apply(new Fields(element, name, values.size())));
        }
        return values;
    }

    List<String> texts(String name) {
        List<String> values = new ArrayList<>();
        array(name).forEach(element -> values.add(text(name, element)));
        return values;
    }

    BadMessageException bad(String name, String expected) {
        return new BadMessageException(
                "bad-field", path(name) + " must be " + expected + ", not " + shown(String.valueOf(object.get(name))));
    }

    // Several times quicker than LocalDate.parse, which would otherwise dominate the cost of a quote.
    private static LocalDate parseDate(String text) {
        if (text.length() != 10 || text.charAt(4) != '-' || text.charAt(7) != '-') {
            throw new DateTimeException(text);
        }
        return LocalDate.of(
                Integer.parseInt(text, 0, 4, 10), Integer.parseInt(text, 5, 7, 10), Integer.parseInt(text, 8, 10, 10));
    }

    private void requireYear(String name, int year) {
        if (year < FIRST_YEAR || year > LAST_YEAR) {
            throw bad(name, "in the years " + FIRST_YEAR + " to " + LAST_YEAR);
        }
    }

    private String text(String name, JsonNode value) {
        // PostgreSQL stores no NUL, so one would fail the whole day later.
        if (!value.isTextual() || value.textValue().indexOf('\0') >= 0) {
            throw bad(name, "text with no NUL character");
        }
        return value.textValue();
    }

    private JsonNode array(String name) {
        if (has(name) && !object.get(name).isArray()) {
            throw bad(name, "a list");
        }
        return object.path(name);
    }

    private JsonNode required(String name) {
        if (!has(name)) {
            throw new BadMessageException("missing-field", path(name) + " is missing");
        }
        return object.get(name);
    }

    private String path(String name) {
        return list.isEmpty() ? name : list + "[" + index + "]." + name;
    }

    private static String shown(String text) {
        return text.length() <= SHOWN_CHARACTERS ? text : text.substring(0, SHOWN_CHARACTERS) + "...";
    }
}
