package org.roughcal.api;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.time.LocalDate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.roughcal.catalog.Models;
import org.roughcal.input.BadInputException;
import org.roughcal.pricing.RequestFile;
import org.roughcal.runs.TimeArguments;

/** Reads what a request carries. An empty query parameter counts as absent. */
final class Arguments {
    /** The plus sign of an offset arrives as a space unless it was escaped. */
    private static final Pattern UNESCAPED_PLUS = Pattern.compile("(:[\\d.]+) (\\d\\d(:\\d\\d)?)$");

    private Arguments() {}

    static boolean absent(@Nullable String text) {
        return text == null || text.isBlank();
    }

    static LocalDate date(String name, String text) {
        return named(name, () -> TimeArguments.date(text));
    }

    static @Nullable LocalDate optionalDate(String name, @Nullable String text) {
        return text == null || text.isBlank() ? null : date(name, text);
    }

    static @Nullable Instant optionalInstant(String name, @Nullable String text) {
        if (text == null || text.isBlank()) {
            return null;
        }
        return named(
                name, () -> TimeArguments.instant(UNESCAPED_PLUS.matcher(text).replaceFirst("$1+$2")));
    }

    static long whole(String name, String text, long least, long most) {
        try {
            long number = Long.parseLong(text.strip());
            if (number < least || number > most) {
                throw new BadInputException(name + " must lie between " + least + " and " + most + ", not " + number);
            }
            return number;
        } catch (NumberFormatException failure) {
            throw new BadInputException(name + " must be a whole number, not '" + text + "'", failure);
        }
    }

    static @Nullable Long optionalWhole(String name, @Nullable String text, long least, long most) {
        return text == null || text.isBlank() ? null : whole(name, text, least, most);
    }

    static @Nullable Integer optionalVersion(String name, @Nullable String text) {
        Long version = optionalWhole(name, text, 1, Integer.MAX_VALUE);
        return version == null ? null : version.intValue();
    }

    /** A misspelt model is refused, since an empty answer would look like a model without runs. */
    static @Nullable String optionalModel(@Nullable String text) {
        return text == null || text.isBlank() ? null : Models.named(text).name();
    }

    /** A JSON body, whatever Content-Type it came with. */
    static JsonNode json(InputStream body) throws IOException {
        byte[] bytes = body.readNBytes(Limits.JSON_BYTES + 1);
        if (bytes.length > Limits.JSON_BYTES) {
            throw Problem.tooLarge(Limits.JSON_BYTES);
        }
        return RequestFile.parse(bytes, "the body");
    }

    private static <T> T named(String name, Supplier<T> reader) {
        try {
            return reader.get();
        } catch (BadInputException failure) {
            throw new BadInputException(name + ": " + failure.getMessage(), failure);
        }
    }
}
