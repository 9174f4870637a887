package org.roughcal.pricing;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.function.Function;
import org.roughcal.input.BadInputException;
import org.roughcal.output.Json;

/** Reads a JSON request in UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, comments or trailing commas. */
public final class RequestFile {
    private static final int MAX_BYTES = 4 << 20;

    private RequestFile() {}

    /** Answers the request in a file, or on standard input for {@code -}, and names the file in any complaint. */
    public static <T> T answer(Path file, Function<JsonNode, T> service) {
        boolean piped = file.toString().equals("-");
        String name = piped ? "standard input" : file.toString();
        JsonNode request;
        try (InputStream in = piped ? System.in : Files.newInputStream(file)) {
            request = parse(in.readNBytes(MAX_BYTES + 1), name);
        } catch (NoSuchFileException missing) {
            throw new BadInputException(name + ": no such file", missing);
        } catch (IOException failure) {
            throw new BadInputException(name + ": cannot be read: " + failure.getMessage(), failure);
        }
        try {
            return service.apply(request);
        } catch (BadInputException | LimitException refusal) {
            throw new BadInputException(name + ": " + refusal.getMessage(), refusal);
        }
    }

    /** The request in some bytes, whose source has the given name. */
    public static JsonNode parse(byte[] content, String name) {
        if (content.length > MAX_BYTES) {
            throw new LimitException(name + " is larger than the limit of " + (MAX_BYTES >> 20) + " MB");
        }
        try {
            JsonNode request = Json.mapper()
                    .reader()
                    .withFeatures(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
                    .readTree(content);
            if (request == null || request.isMissingNode()) {
                throw new BadInputException(name + " is empty, but should hold a JSON request");
            }
            return request;
        } catch (JsonProcessingException failure) {
            JsonLocation place = failure.getLocation();
            String line = place == null ? "" : ", line " + place.getLineNr();
            // The rest of the parser's message speaks of its own classes and switches.
            String cause = failure.getOriginalMessage()
                    .split(": enable `| \\(bound as | \\((for \\w+ starting|start marker) at", 2)[0];
            throw new BadInputException(name + line + ": not valid JSON: " + cause, failure);
        } catch (IOException failure) {
            throw new BadInputException(name + ": not JSON text: " + failure.getMessage(), failure);
        }
    }
}
