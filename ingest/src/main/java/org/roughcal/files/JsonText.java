package org.roughcal.files;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.util.regex.Pattern;

/** JSON as people save it: perhaps with comments, or within a Markdown fence. */
final class JsonText {
    private static final Pattern START = Pattern.compile("(?:\\s|(?:#|//|```).*)*+(?:\\{|\\[\\s*[{\\[])");

    private JsonText() {}

    /** Whether a file's first characters are those of JSON that could hold rows. */
    static boolean begins(String head) {
        return START.matcher(head).lookingAt();
    }

    static JsonParser parser(Source source) throws IOException {
        return JsonFactory.builder()
                .enable(
                        JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
                        JsonReadFeature.ALLOW_JAVA_COMMENTS,
                        JsonReadFeature.ALLOW_YAML_COMMENTS)
                .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxStringLength(Limits.LINE_CHARACTERS)
                        .maxNestingDepth(Limits.NESTING)
                        .build())
                .build()
                .createParser(new Unfenced(Text.open(source)));
    }

    /** Makes a fence a comment, which keeps the lines' numbers. No JSON string spans lines, so none is touched. */
    private static final class Unfenced extends FilterReader {
        private char previous = '\n';

        Unfenced(Reader text) {
            super(text);
        }

        @Override
        public int read(char[] buffer, int offset, int length) throws IOException {
            int count = super.read(buffer, offset, length);
            for (int at = offset; at < offset + count; at++) {
                if (buffer[at] == '`' && (previous == '\n' || previous == '\r')) {
                    buffer[at] = '#';
                }
                previous = buffer[at];
            }
            return count;
        }
    }
}
