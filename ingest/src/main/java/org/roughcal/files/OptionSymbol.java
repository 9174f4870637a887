package org.roughcal.files;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roughcal.calendar.ExchangeCalendar;
import org.roughcal.quote.Contract;
import org.roughcal.quote.QuoteType;

/** The contract that an option's symbol spells out. */
final class OptionSymbol {
    /** SPXW230905C01200000, with the root padded or the strike unpadded as vendors like. */
    private static final Pattern OSI =
            Pattern.compile("(?:O:|[.^_-])?([A-Z]{1,6}\\d?)[ _]*(\\d{6})([CP])(\\d{1,9}(?:\\.\\d{1,3})?)\\.?");
    /** Cboe until 2018, "11 Jan 1075.00 (SPXW1128A1075-E)": year, day, then a letter for month and type. */
    private static final Pattern CBOE = Pattern.compile(
            "(?:[^(]*\\()?([A-Z]{1,6})(\\d\\d)(\\d\\d)([A-X])(\\d{1,5}(?:\\.\\d{1,3})?)(?:-\\w{1,2})?\\)?");
    /** Cboe until 2010, "09 Jan 900.00 (SXB AT-E)": no day, and one root for each range of strikes. */
    private static final Pattern OPRA =
            Pattern.compile("(\\d\\d) [A-Z]{3} (\\d{1,5}(?:\\.\\d{1,3})?) \\(([A-Z]{1,3}) ?([A-X])[A-Z](?:-\\w)?\\)");

    /** Bloomberg, "SPXW US 06/06/25 C4060 Index": always month first. */
    private static final Pattern BLOOMBERG = Pattern.compile(
            "([A-Z]{1,6}\\d?)(?: [A-Z]{2})? +(\\d\\d?)/(\\d\\d?)/(\\d\\d(?:\\d\\d)?) +([CP]) ?(\\d{1,5}(?:\\.\\d{1,3})?)(?: +(?:INDEX|EQUITY))?");

    /** Barchart, "$SPX|20250606|4060.00WC", where W marks a weekly. */
    private static final Pattern BARCHART =
            Pattern.compile("\\$?([A-Z]{1,6})\\|(\\d{8})\\|(\\d{1,5}(?:\\.\\d{1,3})?)(W?)([CP])");

    /** LSEG, "SPXWf062540600.U": a letter for month and type, in lower case from a strike of 1,000; day; year. */
    private static final Pattern RIC =
            Pattern.compile("/?([A-Z]{1,6}?)([A-Xa-x])(\\d\\d)(\\d\\d)(\\d{5})\\.U(?:\\^[A-X]\\d\\d)?");

    /** TD Ameritrade, "SPXW_060625C4060": month first. */
    private static final Pattern AMERITRADE =
            Pattern.compile("([A-Z]{1,6})_(0\\d|1[0-2])(\\d\\d)(\\d\\d)([CP])(\\d{1,5}(?:\\.\\d{1,3})?)");

    private static final int PADDED_STRIKE_DIGITS = 8;
    private static final int DATE_DIGITS = 6;
    private static final int DAYS_OF_SLACK = 3;

    private OptionSymbol() {}

    /** The contract with its expiry as listed, or null. */
    static @Nullable Contract parse(String cell) {
        if (cell.length() < 9 || cell.length() > 60) {
            return null;
        }
        Contract standard = standard(cell);
        if (standard != null) {
            return standard;
        }
        String symbol = cell.toUpperCase(Locale.ROOT);
        Matcher osi = OSI.matcher(symbol);
        if (osi.matches() && !(symbol.contains("_") && isMonthFirst(symbol))) {
            return contract(
                    osi.group(1),
                    DateText.compactDate(whole(osi, 2)),
                    osiStrike(osi.group(1), osi.group(4)),
                    osi.group(3).equals("C"));
        }
        Matcher cboe = CBOE.matcher(symbol);
        if (cboe.matches()) {
            int code = cboe.group(4).charAt(0) - 'A';
            return contract(
                    cboe.group(1),
                    DateOrder.date(Integer.parseInt(cboe.group(2)), code % 12 + 1, Integer.parseInt(cboe.group(3))),
                    Double.parseDouble(cboe.group(5)),
                    code < 12);
        }
        Matcher opra = OPRA.matcher(symbol);
        return opra.matches() ? monthly(opra) : ofVendor(cell, symbol);
    }

    /** The unpadded form of {@link #OSI}, which fills most files, at a fraction of the pattern's cost. */
    private static @Nullable Contract standard(String cell) {
        int typeAt = cell.length() - PADDED_STRIKE_DIGITS - 1;
        int dateAt = typeAt - DATE_DIGITS;
        int known = dateAt < 0 ? -1 : Underlying.ROOTS.indexOf(cell.substring(0, dateAt));
        int date = known < 0 ? -1 : NumberText.digits(cell, dateAt, typeAt);
        int strike = NumberText.digits(cell, typeAt + 1, cell.length());
        char type = cell.charAt(typeAt);
        return date < 0 || strike < 0 || (type != 'C' && type != 'P')
                ? null
                : contract(Underlying.ROOTS.get(known), DateText.compactDate(date), strike / 1000.0, type == 'C');
    }

    /** Year first, such a symbol would be of 2012 or before, or of no date at all. */
    private static boolean isMonthFirst(String symbol) {
        return AMERITRADE.matcher(symbol).matches();
    }

    private static @Nullable Contract ofVendor(String cell, String symbol) {
        for (Pattern monthFirst : List.of(BLOOMBERG, AMERITRADE)) {
            Matcher parts = monthFirst.matcher(symbol);
            if (parts.matches()) {
                return contract(
                        parts.group(1),
                        DateOrder.date(whole(parts, 4), whole(parts, 2), whole(parts, 3)),
                        Double.parseDouble(parts.group(6)),
                        parts.group(5).equals("C"));
            }
        }
        Matcher barchart = BARCHART.matcher(symbol);
        if (barchart.matches()) {
            String root = barchart.group(1);
            return contract(
                    root.equals("SPX") || root.equals("VIX") ? root + barchart.group(4) : root,
                    DateText.compactDate(whole(barchart, 2)),
                    Double.parseDouble(barchart.group(3)),
                    barchart.group(5).equals("C"));
        }
        Matcher ric = RIC.matcher(cell);
        return ric.matches() ? ofRic(ric) : null;
    }

    /** From a strike of 10,000 the first digit is a letter, which is not read. */
    private static @Nullable Contract ofRic(Matcher ric) {
        char letter = ric.group(2).charAt(0);
        int code = Character.toUpperCase(letter) - 'A';
        return contract(
                ric.group(1),
                DateOrder.date(whole(ric, 4), code % 12 + 1, whole(ric, 3)),
                whole(ric, 5) / (Character.isLowerCase(letter) ? 10.0 : 100.0),
                code < 12);
    }

    private static int whole(Matcher matcher, int group) {
        return Integer.parseInt(matcher.group(group));
    }

    /** Whether a table's own expiry is the symbol's, give or take a weekend. */
    static boolean agrees(Contract listed, LocalDate expiry) {
        return Math.abs(listed.expiry().toEpochDay() - expiry.toEpochDay()) <= DAYS_OF_SLACK;
    }

    /** Whether a table's own expiry is the symbol's with its numbers in another order. */
    static boolean agreesIfSwapped(Contract listed, String expiry) {
        return DateText.readings(expiry).stream()
                .map(Stamp::date)
                .anyMatch(date -> Stream.of(
                                date,
                                DateOrder.date(date.getYear(), date.getDayOfMonth(), date.getMonthValue()),
                                DateOrder.date(date.getDayOfMonth(), date.getMonthValue(), date.getYear() % 100))
                        .anyMatch(reading -> reading != null && agrees(listed, reading)));
    }

    private static double osiStrike(String root, String digits) {
        double strike = Double.parseDouble(digits);
        if (digits.length() == PADDED_STRIKE_DIGITS && digits.indexOf('.') < 0) {
            return strike / 1000;
        }
        return Objects.requireNonNullElse(Underlying.ofRoot(root), Underlying.SPX)
                .strikeInPoints(strike);
    }

    /** Weeklies (JX.) and quarterlies (a Q in the root, but for SPQ) do not say their day, so they give null. */
    private static @Nullable Contract monthly(Matcher opra) {
        String root = opra.group(3);
        int code = opra.group(4).charAt(0) - 'A';
        LocalDate first = DateOrder.date(Integer.parseInt(opra.group(1)), code % 12 + 1, 1);
        if (first == null || root.startsWith("JX") || (root.contains("Q") && !root.equals("SPQ"))) {
            return null;
        }
        YearMonth month = YearMonth.from(first);
        LocalDate expiry = root.startsWith("V")
                ? ExchangeCalendar.monthlyVixExpiry(month)
                : ExchangeCalendar.monthlySpxExpiry(month);
        return contract(root, expiry, Double.parseDouble(opra.group(2)), code < 12);
    }

    private static @Nullable Contract contract(String root, @Nullable LocalDate expiry, double strike, boolean call) {
        return expiry == null || strike == 0
                ? null
                : new Contract(root, expiry, strike, call ? QuoteType.CALL : QuoteType.PUT);
    }
}
