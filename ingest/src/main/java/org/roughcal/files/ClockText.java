package org.roughcal.files;

import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.roughcal.calendar.ExchangeCalendar;

/**
 * The time of day and the zone, taken out of a text.
 *
 * @param written the time before any word for morning or afternoon is applied
 * @param rest what is left, in lower case
 */
record ClockText(@Nullable LocalTime written, @Nullable ZoneId zone, String rest) {
    private static final Pattern NAMED_OFFSET =
            Pattern.compile("(?:gmt|utc|гринуич|غرينتش) ?([+-]) ?(\\d\\d?)(?:[:.]?(\\d\\d))?(?![\\d:])");
    private static final Pattern TIME = Pattern.compile(
            "(?<![\\d.])(\\d\\d?)(?::| ?h ?)(\\d\\d)(?::(\\d\\d)(?:[.,]\\d+)?)?(?!\\d)|(?<![^ ])(\\d\\d?)\\.(\\d\\d)(?:\\.(\\d\\d)(?= \\D))?(?![\\d.])");
    private static final Pattern OFFSET = Pattern.compile(" ?([+-])(\\d\\d)(?::?(\\d\\d))?(?!\\d)");
    private static final Pattern ZONE_NAME =
            Pattern.compile("(?<!\\p{L})(?:(z|utc|gmt)|([ecp])[sd]?t|(ces?t))(?!\\p{L})");
    private static final Pattern MORNING = Pattern.compile("(?<![a-z])a\\.? ?m(?![a-z])|上午|凌晨|午前|오전");
    private static final Pattern AFTERNOON = Pattern.compile("(?<![a-z])p\\.? ?m(?![a-z])|下午|晚上|中午|午後|오후");

    /** The text taken apart, or null if its time or offset is impossible. */
    static @Nullable ClockText in(String text) {
        String rest = withAsciiDigits(Text.plain(text).toLowerCase(Locale.ROOT));
        ZoneId zone = null;
        Matcher named = NAMED_OFFSET.matcher(rest);
        if (named.find()) {
            zone = offset(named);
            rest = named.replaceFirst(" ");
        }
        Matcher clock = TIME.matcher(rest);
        if (!clock.find()) {
            return new ClockText(null, null, rest);
        }
        int hour = clock.group(1) != null ? 1 : 4;
        LocalTime time = time(number(clock, hour), number(clock, hour + 1), number(clock, hour + 2));
        String after = rest.substring(clock.end());
        Matcher offset = OFFSET.matcher(after);
        if (offset.lookingAt()) {
            zone = offset(offset);
            after = after.substring(offset.end());
            if (zone == null) {
                return null;
            }
        }
        rest = rest.substring(0, clock.start()) + " " + after;
        return time == null ? null : new ClockText(time, zone == null ? namedZone(rest) : zone, rest);
    }

    static @Nullable LocalTime time(int hour, int minute, int second) {
        return hour < 24 && minute < 60 && second < 60 ? LocalTime.of(hour, minute, second) : null;
    }

    /** The time on the 24-hour clock, given the languages that the text may be in. */
    @Nullable
    LocalTime time(List<MonthNames.Meaning> languages) {
        if (written == null || written.getHour() > 12) {
            return written;
        }
        if (AFTERNOON.matcher(rest).find() || languages.stream().anyMatch(language -> says(language.afternoon()))) {
            return written.withHour(written.getHour() % 12 + 12);
        }
        if (MORNING.matcher(rest).find() || languages.stream().anyMatch(language -> says(language.morning()))) {
            return written.withHour(written.getHour() % 12);
        }
        return written;
    }

    private boolean says(String words) {
        return (" " + rest.replace(',', ' ') + " ").contains(" " + words + " ");
    }

    private static @Nullable ZoneId namedZone(String text) {
        Matcher name = ZONE_NAME.matcher(text);
        if (!name.find()) {
            return null;
        }
        if (name.group(2) == null) {
            return name.group(1) != null ? ZoneOffset.UTC : ZoneId.of("Europe/Paris");
        }
        return switch (name.group(2)) {
            case "c" -> ZoneId.of("America/Chicago");
            case "p" -> ZoneId.of("America/Los_Angeles");
            default -> ExchangeCalendar.NEW_YORK;
        };
    }

    private static @Nullable ZoneId offset(Matcher offset) {
        int minutes = 60 * number(offset, 2) + number(offset, 3);
        return minutes > 14 * 60
                ? null
                : ZoneOffset.ofTotalSeconds((offset.group(1).equals("-") ? -60 : 60) * minutes);
    }

    private static int number(Matcher matcher, int group) {
        return matcher.group(group) == null ? 0 : Integer.parseInt(matcher.group(group));
    }

    private static String withAsciiDigits(String text) {
        char[] characters = text.toCharArray();
        for (int i = 0; i < characters.length; i++) {
            if (Character.isDigit(characters[i])) {
                characters[i] = Character.forDigit(Character.digit(characters[i], 10), 10);
            }
        }
        return new String(characters);
    }
}
