package org.roughcal.runs;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Collectors;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;
import org.roughcal.calibration.Settings;
import org.roughcal.input.BadInputException;

/** Gathers settings from a properties file and the command line, and remembers where each was said. */
final class SettingLines {
    private static final int MAX_BYTES = 64 * 1024;
    private static final String COMMAND_LINE = "--set";

    private final Map<String, Said> byKey = new LinkedHashMap<>();

    void read(Path file) {
        List<String> lines = text(file).lines().toList();
        if (lines.stream().allMatch(String::isBlank)) {
            throw new BadInputException(file + ": the settings file is empty; leave it out to use the defaults");
        }
        int next = 0;
        while (next < lines.size()) {
            String place = file + " line " + (next + 1);
            StringBuilder line = new StringBuilder(withoutComment(lines.get(next++)));
            while (line.toString().endsWith("\\") && next < lines.size()) {
                line.append('\n').append(withoutComment(lines.get(next++)));
            }
            add(line.toString(), place, false);
        }
    }

    void override(String assignment) {
        if (!assignment.matches("\\s*\\w.*=.*")) {
            throw new BadInputException(COMMAND_LINE + " takes KEY=VALUE, not '" + assignment + "'");
        }
        add(assignment, COMMAND_LINE, true);
    }

    Settings settings() {
        Map<String, String> values = new LinkedHashMap<>();
        byKey.forEach((key, said) -> values.put(key, said.value()));
        Optional<String> refusal = refusal(values);
        if (refusal.isEmpty()) {
            return Settings.of(values);
        }
        // The line that is refused alone for the same cause; or, where lines conflict, all their sources.
        String place = byKey.entrySet().stream()
                .filter(entry -> refusal.equals(
                        refusal(Map.of(entry.getKey(), entry.getValue().value()))))
                .map(entry -> entry.getValue().place())
                .findFirst()
                .orElseGet(() -> byKey.values().stream()
                        .map(said -> said.place().replaceFirst(" line \\d+$", ""))
                        .distinct()
                        .collect(Collectors.joining(" and ")));
        throw new BadInputException(place + ": " + refusal.get());
    }

    private static Optional<String> refusal(Map<String, String> values) {
        try {
            Settings.of(values);
            return Optional.empty();
        } catch (BadInputException refused) {
            return Optional.ofNullable(refused.getMessage());
        }
    }

    private void add(String line, String place, boolean overridesFile) {
        Properties parsed = new Properties();
        try {
            parsed.load(new StringReader(plain(line)));
        } catch (IOException | IllegalArgumentException failure) {
            throw new BadInputException(place + ": a backslash starts an escape that is not complete", failure);
        }
        for (String spelling : parsed.stringPropertyNames()) {
            String key = unquoted(spelling).toLowerCase(Locale.ROOT);
            Said said = new Said(unquoted(parsed.getProperty(spelling, "")), place);
            Said before = byKey.put(key, said);
            if (before != null
                    && !before.value().equals(said.value())
                    && (!overridesFile || before.place().equals(COMMAND_LINE))) {
                throw new BadInputException(place + ": " + spelling + " is '" + said.value() + "' here, but '"
                        + before.value() + "' in " + before.place());
            }
        }
    }

    /** No key or value holds a comment sign, so one ends the line wherever it stands. */
    private static String withoutComment(String line) {
        return plain(line).replaceFirst("(#|//|^\\s*[!;]).*", "").strip();
    }

    /** Undoes what word processors and chat windows do to pasted text. */
    private static String plain(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFKC)
                .replaceAll("[\\p{Cf}\\x1A]", "")
                .replaceAll("[\u2010-\u2013\u2212]", "-")
                .replaceAll("[\u2018\u2019\u201C\u201D]", "\"");
    }

    private static String unquoted(String text) {
        return text.strip().replaceFirst("^([\"'])(.*)\\1$", "$2");
    }

    private static String text(Path file) {
        try (InputStream raw = Files.newInputStream(file)) {
            byte[] bytes = raw.readNBytes(MAX_BYTES + 1);
            if (bytes.length > MAX_BYTES) {
                throw new BadInputException(file + ": a settings file may have at most " + MAX_BYTES + " bytes");
            }
            BOMInputStream marked = BOMInputStream.builder()
                    .setInputStream(new ByteArrayInputStream(bytes))
                    .setByteOrderMarks(
                            ByteOrderMark.UTF_8,
                            ByteOrderMark.UTF_16LE,
                            ByteOrderMark.UTF_16BE,
                            ByteOrderMark.UTF_32LE,
                            ByteOrderMark.UTF_32BE)
                    .get();
            String charset = Objects.requireNonNullElseGet(marked.getBOMCharsetName(), () -> unmarkedCharset(bytes));
            return new String(marked.readAllBytes(), Charset.forName(charset));
        } catch (NoSuchFileException failure) {
            throw new BadInputException(file + ": no such settings file", failure);
        } catch (IOException failure) {
            throw new BadInputException(file + ": cannot read this settings file (" + failure + ")", failure);
        }
    }

    private static String unmarkedCharset(byte[] bytes) {
        int zero = new String(bytes, StandardCharsets.ISO_8859_1).indexOf(0);
        if (zero >= 0) {
            return zero % 2 == 0 ? "UTF-16BE" : "UTF-16LE";
        }
        // Keys and values are ASCII, so a wrong guess at the code page can only garble a comment.
        return new String(bytes, StandardCharsets.UTF_8).contains("\uFFFD") ? "windows-1252" : "UTF-8";
    }

    private record Said(String value, String place) {}
}
