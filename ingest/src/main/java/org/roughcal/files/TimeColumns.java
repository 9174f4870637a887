package org.roughcal.files;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.roughcal.quote.Contract;

/** Decides from their values which columns say when a row was quoted, since their names often mislead. */
final class TimeColumns {
    private static final int ROWS_OF_A_CHAIN = 20;
    private static final int INSPECTED_ROWS = 50;
    private static final LocalDate ANY_DAY = LocalDate.of(2020, 1, 2);
    private static final Pattern OTHER_EVENT = Pattern.compile("trade|sale|exp|matur|settle|greek|prev");
    private static final Pattern TIME_WORD = Pattern.compile("time|stamp|updat|date|epoch|unix|^ts|asof|creat");
    private static final Pattern TIME_OF_DAY = Pattern.compile("(quote|snapshot)?time(ofday|hours)?|hhmm(ss)?|msofday");
    private static final Pattern CLOCK = Pattern.compile("(?<![\\d:])(?!00:00)\\d\\d?:\\d\\d(?!\\d)");

    private final Table table;
    private final TableSample sample;
    private final Spelling spelling;
    private final Notes notes;
    private Columns columns;

    private TimeColumns(Table table, Columns columns, TableSample sample, Spelling spelling, Notes notes) {
        this.table = table;
        this.columns = columns;
        this.sample = sample;
        this.spelling = spelling;
        this.notes = notes;
    }

    /** The columns, with date, time and last trade where the values put them. */
    static Columns settle(Table table, Columns columns, TableSample sample, Spelling spelling, Notes notes) {
        TimeColumns choice = new TimeColumns(table, columns, sample, spelling, notes);
        if (columns.shape() != Layout.Shape.FUTURES_SETTLEMENT) {
            choice.chooseDate();
            choice.chooseTime();
        }
        return choice.columns;
    }

    private void chooseDate() {
        if (columns.has(Field.DATE) && !columns.isNamedByUser(Field.DATE)) {
            if (datesAreExpiries()) {
                notes.explain(columns.title(Field.DATE) + " only repeats each symbol's expiry, so it is not the date");
                columns = columns.without(Field.DATE);
            } else if (isTradeTimeBesideQuoteTime()) {
                takeAsLastTrade();
            } else if (!holdsStamps(Field.DATE) && columns.key(Field.DATE).equals(columns.key(Field.TIME))) {
                columns = columns.without(Field.DATE);
            }
        }
        if (!columns.has(Field.DATE) && holdsStamps(Field.TIME)) {
            columns = columns.alsoAs(Field.TIME, Field.DATE);
        }
        if (columns.has(Field.DATE)
                && !columns.isNamedByUser(Field.DATE)
                && !columns.isNamedByUser(Field.TIME)
                && !columns.datesEachQuote()
                && datesAreScattered()) {
            notes.warn(columns.title(Field.DATE) + " has a different day for different contracts, so it is taken as"
                    + " their last trade and not as the date of the quotes");
            takeAsLastTrade();
        }
    }

    private void chooseTime() {
        if (columns.has(Field.TIME) && !columns.key(Field.TIME).equals(columns.key(Field.DATE))) {
            RowTimes times = new RowTimes(table, columns, spelling, notes);
            Set<String> cells = new HashSet<>(cells(Field.TIME));
            boolean timed = cells.stream()
                    .map(cell -> times.timed(ANY_DAY, cell))
                    .anyMatch(stamp -> stamp != null && stamp.isTimed());
            // Without a date, a time of its own for each contract may be that of a trade on any day.
            boolean mayBeTrades = !columns.has(Field.DATE)
                    && !columns.isNamedByUser(Field.TIME)
                    && cells.size() > ROWS_OF_A_CHAIN
                    && !contractsRepeat();
            if (!timed || mayBeTrades) {
                columns = columns.without(Field.TIME);
            }
        }
        if (!columns.has(Field.TIME)
                && !isTimed(Field.DATE)
                && !(columns.has(Layout.Quirk.STAMP_IN_TITLE) && !table.title().isEmpty())) {
            columns.unused()
                    .filter(this::looksLikeTime)
                    .forEach(column -> notes.warn("the column " + Text.quoted(columns.name(column))
                            + " looks like a time and is not used. If it says"
                            + " when the quotes stood, give --column time=" + columns.name(column)));
        }
    }

    private void takeAsLastTrade() {
        notes.explain(columns.title(Field.DATE) + " is the time of each contract's last trade");
        if (columns.key(Field.TIME).equals(columns.key(Field.DATE))) {
            columns = columns.without(Field.TIME);
        }
        if (!columns.has(Field.LAST_TRADE)) {
            columns = columns.alsoAs(Field.DATE, Field.LAST_TRADE);
        }
        columns = columns.without(Field.DATE);
    }

    /** Scripts around yfinance often name the expiry so. */
    private boolean datesAreExpiries() {
        return !columns.has(Field.EXPIRY)
                && (columns.has(Field.LAST_TRADE)
                        || (new HashSet<>(cells(Field.DATE)).size() > 1 && !isTimed(Field.DATE)))
                && sample.rows().stream().allMatch(row -> {
                    Contract listed = columns.anyListed(row);
                    return listed == null
                            ? sample.usesSymbols()
                            : stamps(row, Field.DATE)
                                    .anyMatch(stamp -> stamp.date().equals(listed.expiry()));
                });
    }

    private boolean isTradeTimeBesideQuoteTime() {
        return columns.key(Field.DATE).contains("trade") && isTimed(Field.DATE) && holdsStamps(Field.TIME);
    }

    /** Whether one chain, each of its contracts once and all alive on its last day, is spread over several days. */
    private boolean datesAreScattered() {
        if (sample.rows().size() < ROWS_OF_A_CHAIN) {
            return false;
        }
        Map<LocalDate, Set<LocalDate>> daysByExpiry = new HashMap<>();
        for (Row row : sample.rows()) {
            LocalDate expiry = sample.expiry(row);
            if (expiry != null) {
                stamps(row, Field.DATE)
                        .limit(1)
                        .forEach(stamp -> daysByExpiry
                                .computeIfAbsent(expiry, key -> new HashSet<>())
                                .add(stamp.date()));
            }
        }
        int needed = columns.key(Field.DATE).contains("trade") && isTimed(Field.DATE) ? 2 : 4;
        if (daysByExpiry.values().stream().noneMatch(days -> days.size() >= needed)) {
            return false;
        }
        LocalDate last = daysByExpiry.values().stream()
                .flatMap(Set::stream)
                .max(Comparator.naturalOrder())
                .orElseThrow();
        return daysByExpiry.keySet().stream().noneMatch(last::isAfter) && !contractsRepeat();
    }

    private boolean contractsRepeat() {
        Set<List<String>> contracts = new HashSet<>();
        long repeats = sample.rows().stream()
                .filter(row -> !contracts.add(
                        Stream.of(Field.SYMBOL, Field.CALL_SYMBOL, Field.ROOT, Field.EXPIRY, Field.STRIKE, Field.TYPE)
                                .map(field -> columns.cell(row, field))
                                .toList()))
                .count();
        return repeats > sample.rows().size() / ROWS_OF_A_CHAIN;
    }

    private boolean looksLikeTime(int column) {
        String key = Text.key(columns.name(column));
        if (OTHER_EVENT.matcher(key).find()) {
            return false;
        }
        boolean named = TIME_WORD.matcher(key).find();
        boolean timeOfDay = TIME_OF_DAY.matcher(key).matches();
        return sample.rows().stream()
                .limit(INSPECTED_ROWS)
                .map(row -> row.cell(column))
                .anyMatch(cell -> {
                    double number = NumberText.parse(cell, () -> '.');
                    if (Double.isNaN(number)) {
                        return cell.length() < 40 && CLOCK.matcher(cell).find() && !cell.contains("00:00:00");
                    }
                    Stamp unix = number > 5e8 && (named || number > 1e12) ? DateText.parse(cell) : null;
                    return unix != null ? unix.isTimed() : timeOfDay && number > 0;
                });
    }

    private boolean holdsStamps(Field field) {
        return !columns.key(field).equals("msofday")
                && sample.rows().stream()
                        .anyMatch(row -> columns.cell(row, field).indexOf(':') != 2
                                && stamps(row, field).findAny().isPresent());
    }

    private boolean isTimed(Field field) {
        return new HashSet<>(cells(field))
                .stream()
                        .flatMap(cell -> spelling.readings(cell).stream())
                        .anyMatch(stamp -> Midnights.quoteDate(stamp, columns.zone(field), true) == null);
    }

    private Stream<Stamp> stamps(Row row, Field field) {
        return spelling.readings(columns.cell(row, field)).stream();
    }

    private List<String> cells(Field field) {
        return sample.rows().stream().map(row -> columns.cell(row, field)).toList();
    }
}
