package org.roughcal.files;

import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Numbers as people and spreadsheets write them. */
final class NumberText {
    private static final Set<String> NOT_QUOTED =
            Set.of("", "-", "--", ".", "na", "n/a", "<na>", "<empty>", "nan", "null", "none", "\\n");
    private static final Pattern PLAIN = Pattern.compile("[+-]?(\\d++\\.?+\\d*+|\\.\\d++)([eE][+-]?\\d{1,3})?");
    private static final Pattern GROUPED =
            Pattern.compile("[+-]?[1-9]\\d{0,2}([., '’])\\d{3}(\\1\\d{3}){0,5}([.,]\\d++)?");
    private static final Pattern UNIT = Pattern.compile("(?i)\\$|usd|pts|points");
    private static final int EXACT_DIGITS = 15;
    private static final int LONGEST_DECIMAL = 29;

    private NumberText() {}

    /** Whether the cell is one of the ways to say that there is no value. */
    static boolean isMissing(String cell) {
        String text = cell.toLowerCase(Locale.ROOT);
        return NOT_QUOTED.contains(text) || text.startsWith("#n/a");
    }

    /** The finite value, or NaN. The table's decimal mark is asked for only to settle a form like 1,234 or 1.234. */
    static double parse(String cell, Supplier<Character> decimalMark) {
        double simple = shortDecimal(cell);
        if (simple >= 0 && !isAmbiguous(cell)) {
            return simple;
        }
        String text = UNIT.matcher(cell).replaceAll("").strip();
        double factor = 1;
        if (text.length() > 2 && text.startsWith("(") && text.endsWith(")")) {
            text = "-" + text.substring(1, text.length() - 1);
        } else if (text.endsWith("-")) {
            text = "-" + text.substring(0, text.length() - 1);
        } else if (text.endsWith("%")) {
            text = text.substring(0, text.length() - 1).strip();
            factor = 100;
        }
        Matcher grouped = GROUPED.matcher(text);
        if (grouped.matches()) {
            char mark = grouped.group(1).charAt(0);
            String decimals = grouped.group(3);
            if (decimals != null && decimals.charAt(0) == mark) {
                return Double.NaN;
            }
            if (!isAmbiguous(text) || decimalMark.get() != mark) {
                text = text.replace(grouped.group(1), "");
            }
        }
        text = text.replace(',', '.');
        double value = PLAIN.matcher(text).matches() ? Double.parseDouble(text) / factor : Double.NaN;
        return Double.isFinite(value) ? value : Double.NaN;
    }

    /** A number that a format stores as one, written so that its point cannot pass for a thousands mark. */
    static String unambiguous(String number) {
        return isAmbiguous(number) ? number + "0" : number;
    }

    /** The decimal mark that the cell proves, or zero. */
    static char provenDecimalMark(String cell) {
        int last = Math.max(cell.lastIndexOf('.'), cell.lastIndexOf(','));
        if (last < 0 || last == cell.length() - 1 || cell.indexOf(cell.charAt(last)) < last) {
            return 0;
        }
        return isAmbiguous(UNIT.matcher(cell).replaceAll("").replace("%", "").strip()) ? 0 : cell.charAt(last);
    }

    /** One mark with up to three digits before it and exactly three after. */
    private static boolean isAmbiguous(String text) {
        int first = text.startsWith("-") || text.startsWith("+") ? 1 : 0;
        int mark = text.length() - 4;
        if (mark <= first || mark > first + 3 || text.charAt(first) == '0') {
            return false;
        }
        for (int i = first; i < text.length(); i++) {
            char c = text.charAt(i);
            if (i == mark ? c != '.' && c != ',' : c < '0' || c > '9') {
                return false;
            }
        }
        return true;
    }

    /** The whole number in that stretch of up to nine characters, or -1 if any is not a digit. */
    static int digits(String text, int from, int to) {
        int number = 0;
        for (int i = from; i < to; i++) {
            char c = text.charAt(i);
            if (c < '0' || c > '9') {
                return -1;
            }
            number = 10 * number + c - '0';
        }
        return number;
    }

    /** The value of digits with at most one point, or -1. A quotient of two exact doubles is correctly rounded. */
    private static double shortDecimal(String text) {
        if (text.isEmpty() || text.equals(".") || text.length() > LONGEST_DECIMAL) {
            return -1;
        }
        long units = 0;
        double scale = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '.' && scale == 0) {
                scale = 1;
            } else if (c >= '0' && c <= '9') {
                units = 10 * units + c - '0';
                scale *= 10;
            } else {
                return -1;
            }
        }
        return text.length() > EXACT_DIGITS ? Double.parseDouble(text) : units / Math.max(1, scale);
    }
}
