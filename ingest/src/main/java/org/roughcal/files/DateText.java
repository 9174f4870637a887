package org.roughcal.files;

import static org.roughcal.files.NumberText.digits;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Dates and times in any usual spelling. A text may have several readings, which the caller must settle. */
final class DateText {
    private static final int MAX_CHARACTERS = 120;
    private static final LocalDate SPREADSHEET_EPOCH = LocalDate.of(1899, 12, 30);
    private static final String ISO_FORM = "0000-00-00T00:00:00";
    private static final int ISO_DATE_LENGTH = 10;
    private static final Pattern DIGITS = Pattern.compile("\\d+");
    private static final Pattern DOTTED = Pattern.compile("\\d\\. ?\\d\\d?\\. ?\\d{4}");
    private static final Set<DateOrder> ANY_ORDER = EnumSet.allOf(DateOrder.class);

    private DateText() {}

    /** The text's only reading, or null. */
    static @Nullable Stamp parse(String text) {
        List<Stamp> readings = readings(text);
        return readings.size() == 1 ? readings.get(0) : null;
    }

    static List<Stamp> readings(String text) {
        return readings(text, () -> ANY_ORDER);
    }

    /** Every distinct reading. The possible orders are asked for only if the text is three numbers that need one. */
    static List<Stamp> readings(String text, Supplier<Set<DateOrder>> orders) {
        if (text.isEmpty() || text.length() > MAX_CHARACTERS) {
            return List.of();
        }
        if (isIso(text)) {
            return listOf(isoStamp(text));
        }
        double number = NumberText.parse(text, () -> '?');
        if (!Double.isNaN(number)) {
            return listOf(numericStamp(number));
        }
        ClockText clock = ClockText.in(text);
        if (clock == null) {
            return List.of();
        }
        List<String> digits =
                DIGITS.matcher(clock.rest()).results().map(MatchResult::group).toList();
        if (digits.stream().anyMatch(run -> run.length() > 8)) {
            return List.of();
        }
        int[] numbers = digits.stream().mapToInt(Integer::parseInt).toArray();
        Set<Stamp> readings = new LinkedHashSet<>();
        if (numbers.length == 1 && digits.get(0).length() == 8) {
            add(readings, compactDate(numbers[0]), clock, List.of());
        } else if (numbers.length == 2) {
            addNamedMonths(readings, numbers, clock);
        } else if (numbers.length == 3) {
            for (DateOrder order : ordersOf(clock.rest(), numbers, orders)) {
                add(readings, order.read(numbers[0], numbers[1], numbers[2]), clock, List.of());
            }
        }
        return List.copyOf(readings);
    }

    private static Set<DateOrder> ordersOf(String text, int[] numbers, Supplier<Set<DateOrder>> orders) {
        if (numbers[0] > 99) {
            return Set.of(DateOrder.YEAR_FIRST);
        }
        Set<DateOrder> possible = orders.get();
        // Dots, and Vietnamese with its numbered months, put the day first unless the table shows otherwise.
        boolean dayFirst = text.contains("tháng")
                || (numbers[1] <= 12 && DOTTED.matcher(text).find());
        return dayFirst && possible.contains(DateOrder.DAY_FIRST) ? Set.of(DateOrder.DAY_FIRST) : possible;
    }

    private static void addNamedMonths(Set<Stamp> readings, int[] numbers, ClockText clock) {
        List<String> words = MonthNames.WORD
                .matcher(clock.rest())
                .results()
                .map(MatchResult::group)
                .toList();
        List<MonthNames.Meaning> meanings = MonthNames.in(words);
        int yearAt = numbers[0] > 99 ? 0 : 1;
        for (MonthNames.Meaning meaning : meanings) {
            add(readings, DateOrder.date(numbers[yearAt], meaning.month(), numbers[1 - yearAt]), clock, meanings);
        }
    }

    private static void add(
            Set<Stamp> readings, @Nullable LocalDate date, ClockText clock, List<MonthNames.Meaning> languages) {
        if (date != null) {
            readings.add(Stamp.of(date, clock.time(languages), clock.zone()));
        }
    }

    /** Whether it is a date, or a time to the second with no zone but UTC. A file may have a new one in every row. */
    private static boolean isIso(String text) {
        int length = text.length() - (text.endsWith("Z") ? 1 : text.endsWith("+00:00") ? "+00:00".length() : 0);
        boolean fits = length == ISO_FORM.length() || (length == ISO_DATE_LENGTH && length == text.length());
        for (int i = 0; fits && i < length; i++) {
            char found = text.charAt(i);
            char wanted = ISO_FORM.charAt(i);
            fits = wanted == '0' ? found >= '0' && found <= '9' : found == wanted || (wanted == 'T' && found == ' ');
        }
        return fits;
    }

    private static @Nullable Stamp isoStamp(String iso) {
        LocalDate date = DateOrder.date(digits(iso, 0, 4), digits(iso, 5, 7), digits(iso, 8, 10));
        if (date == null || iso.length() == ISO_DATE_LENGTH) {
            return date == null ? null : Stamp.of(date, null, null);
        }
        LocalTime time = ClockText.time(digits(iso, 11, 13), digits(iso, 14, 16), digits(iso, 17, 19));
        return time == null ? null : Stamp.of(date, time, iso.length() == ISO_FORM.length() ? null : ZoneOffset.UTC);
    }

    /** A spreadsheet's day count, yymmdd, yyyymmdd, or Unix time in seconds or finer: their sizes tell them apart. */
    private static @Nullable Stamp numericStamp(double number) {
        if (number >= 31_048 && number < 73_000) {
            LocalDateTime time = SPREADSHEET_EPOCH.atStartOfDay().plusSeconds(Math.round(number * 86_400));
            return Stamp.of(time.toLocalDate(), time.toLocalTime(), null);
        }
        if (number >= 100_000 && number < 1e8 && number == Math.rint(number)) {
            LocalDate date = compactDate((int) number);
            return date == null ? null : Stamp.of(date, null, null);
        }
        for (double unit = 1; unit <= 1e9; unit *= 1000) {
            if (number >= 5e8 * unit && number < 4e9 * unit) {
                LocalDateTime time = LocalDateTime.ofEpochSecond(Math.round(number / unit), 0, ZoneOffset.UTC);
                return Stamp.of(time.toLocalDate(), time.toLocalTime(), ZoneOffset.UTC);
            }
        }
        return null;
    }

    /** The date of yymmdd or yyyymmdd. */
    static @Nullable LocalDate compactDate(int digits) {
        return DateOrder.date(digits / 10_000, digits / 100 % 100, digits % 100);
    }

    private static List<Stamp> listOf(@Nullable Stamp stamp) {
        return stamp == null ? List.of() : List.of(stamp);
    }
}
