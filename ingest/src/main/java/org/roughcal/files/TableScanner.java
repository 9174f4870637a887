package org.roughcal.files;

import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.roughcal.calendar.ExchangeCalendar;
import org.roughcal.input.BadInputException;
import org.roughcal.quote.Contract;
import org.roughcal.quote.Origin;
import org.roughcal.quote.Quote;
import org.roughcal.quote.QuoteType;
import org.roughcal.quote.VolQuote;

/** One pass over a table, which counts the quotes of every day and keeps those of one. */
final class TableScanner {
    private static final Pattern PRICE_HEADER = Pattern.compile("(?i)bid|settle|price");
    private static final int NAMED_ROOTS = 8;
    private static final int UNREADABLE_MAJORITY = 100;
    private static final int STRAY_ROWS = 2;
    private static final int ROWS_OF_A_REAL_DAY = 20;

    private final Table table;
    private final String name;
    private final Spelling spelling;
    private final TableSample sample;
    private final List<String> warnings = new ArrayList<>();
    private final DayRows rows = new DayRows();
    private final Map<Underlying, NavigableMap<LocalDate, Integer>> optionsByDay = new EnumMap<>(Underlying.class);
    private final SortedSet<LocalDate> futuresDays = new TreeSet<>();
    private final SortedSet<String> otherRoots = new TreeSet<>();
    private final DayClues clues = new DayClues();
    private final boolean datesAreExpiries;
    private RowReader reader;
    private @Nullable Moment titleMoment;
    private @Nullable LocalDate keptDay;
    private boolean missedFutures;
    private long quoteCount;
    private long otherCount;

    private TableScanner(Table table, @Nullable LocalDate day) {
        this.table = table;
        name = table.source().name();
        keptDay = day;
        spelling = new Spelling(table, day);
        sample = new TableSample(table, spelling, warnings::add);
        reader = new RowReader(table.source(), table.columns(), spelling, sample);
        datesAreExpiries = table.columns().has(Field.DATE) && sample.datesAreExpiries();
    }

    /** Scans the source, keeping the given day's rows, or else those of the first day that it meets. */
    static Scan scan(Source source, @Nullable LocalDate day) {
        TableScanner scanner = new TableScanner(Table.open(source), day);
        if (!scanner.rowsHaveDates()) {
            scanner.table.title().forEach(scanner::readTitle);
        }
        scanner.table.forEachRow(row -> {
            scanner.visit(row);
            return true;
        });
        return scanner.finish();
    }

    private boolean rowsHaveDates() {
        return reader.columns().has(Field.DATE) && !datesAreExpiries;
    }

    private boolean readTitle(String line) {
        Stamp stamp = TitleStamp.in(line, sample);
        if (stamp != null) {
            Moment moment = Moment.of(stamp, ExchangeCalendar.NEW_YORK);
            if (table.columns().has(Layout.Quirk.STAMP_IN_TITLE)) {
                titleMoment = moment;
            } else {
                clues.addTitle(moment.day());
            }
        }
        return stamp != null;
    }

    private void visit(Row row) {
        try {
            Columns columns = reader.columns();
            columns.checkWidth(row);
            Moment moment = rowsHaveDates() ? reader.moment(row) : titleMoment;
            switch (columns.shape()) {
                case ONE_CONTRACT -> readContract(row, moment, null, Field.SYMBOL, Field.BID, Field.ASK);
                case CALL_AND_PUT -> readPair(row, moment);
                case IMPLIED_VOLS -> readVols(row, moment);
                case FUTURES_SETTLEMENT -> readSettlement(row, moment);
            }
        } catch (UnreadableRowException e) {
            if (!startsAnotherTable(row) && !isOfAnotherDay(row)) {
                rows.addUnreadable(new Origin(name, row.line()), e.detail());
            }
        }
    }

    /** Files joined end to end repeat their title and header, perhaps with another day or order of columns. */
    private boolean startsAnotherTable(Row row) {
        if (row.size() > Limits.COLUMNS) {
            return false;
        }
        List<String> cells = row.cells();
        String text = String.join(",", cells);
        Columns columns = PRICE_HEADER.matcher(text).find()
                ? Layouts.match(Header.of(name + " line " + row.line(), cells, List.of()))
                : null;
        if (columns != null) {
            reader = new RowReader(table.source(), columns, spelling, sample);
        }
        return columns != null || (titleMoment != null && readTitle(text));
    }

    private boolean isOfAnotherDay(Row row) {
        List<Stamp> dates = spelling.readings(reader.columns().cell(row, Field.DATE));
        return keptDay != null
                && rowsHaveDates()
                && dates.size() == 1
                && quoteCount > 0
                && !Moment.of(dates.get(0), reader.columns().zone(Field.DATE))
                        .day()
                        .equals(keptDay);
    }

    private void readPair(Row row, @Nullable Moment moment) {
        UnreadableRowException callFault = null;
        try {
            readContract(row, moment, QuoteType.CALL, Field.CALL_SYMBOL, Field.CALL_BID, Field.CALL_ASK);
        } catch (UnreadableRowException e) {
            callFault = e;
        }
        readContract(row, moment, QuoteType.PUT, Field.PUT_SYMBOL, Field.PUT_BID, Field.PUT_ASK);
        if (callFault != null) {
            throw callFault;
        }
    }

    private void readContract(
            Row row, @Nullable Moment moment, @Nullable QuoteType side, Field symbol, Field bid, Field ask) {
        Contract listed = reader.listed(row, symbol);
        String root = reader.roots().ofContract(row, listed, moment);
        Underlying underlying = Underlying.ofRoot(root);
        if (underlying == null && !root.equals(Underlying.FUTURES_ROOT)) {
            countOther(root);
            return;
        }
        QuoteType type = side != null ? side : reader.type(row, listed);
        if (type == QuoteType.FUTURE ? underlying == Underlying.SPX : underlying == null) {
            countOther(root + (type == QuoteType.FUTURE ? " futures" : " options"));
            return;
        }
        Underlying optionOn = type == QuoteType.FUTURE ? null : underlying;
        if (keeps(moment, optionOn)) {
            Contract contract = type == QuoteType.FUTURE ? reader.future(row) : reader.option(row, root, type, listed);
            Stamp lastTrade = reader.lastTrade(row);
            Origin origin = new Origin(name, row.line());
            Quote quote = new Quote(contract, reader.price(row, bid), reader.price(row, ask), dayOf(lastTrade), origin);
            rows.add(quote, secondsAfterClose(moment));
            if (moment == null) {
                clues.addQuote(optionOn, contract.expiry(), lastTrade);
            }
        }
        count(moment, optionOn);
    }

    private void readVols(Row row, @Nullable Moment moment) {
        String root = reader.roots().ofContract(row, null, moment);
        Underlying underlying = Underlying.ofRoot(root);
        if (underlying == null) {
            countOther(root);
            return;
        }
        if (keeps(moment, underlying)) {
            VolQuote quote = reader.volQuote(row, root, new Origin(name, row.line()));
            rows.add(quote, secondsAfterClose(moment));
            if (moment == null) {
                clues.addQuote(underlying, quote.expiry(), null);
                clues.addYears(reader.writtenExpiry(row), quote.tableYears());
            }
        }
        count(moment, underlying);
    }

    private void readSettlement(Row row, @Nullable Moment moment) {
        String root = reader.roots().ofSettlement(row);
        if (!root.equals(Underlying.FUTURES_ROOT)) {
            countOther(root);
            return;
        }
        if (keeps(moment, null)) {
            Contract future = reader.future(row);
            double price = reader.positive(row, Field.SETTLEMENT);
            rows.add(new Quote(future, price, price, null, new Origin(name, row.line())), secondsAfterClose(moment));
            if (moment == null) {
                clues.addQuote(null, future.expiry(), null);
            }
        }
        count(moment, null);
    }

    /** Futures never choose the day, since they come as histories. */
    private boolean keeps(@Nullable Moment moment, @Nullable Underlying optionOn) {
        if (moment != null && keptDay == null && optionOn != null) {
            keptDay = moment.day();
            missedFutures = futuresDays.contains(keptDay);
        }
        return moment == null || moment.day().equals(keptDay);
    }

    private void count(@Nullable Moment moment, @Nullable Underlying optionOn) {
        quoteCount++;
        if (moment != null && optionOn == null) {
            futuresDays.add(moment.day());
        } else if (moment != null && optionOn != null) {
            optionsByDay.computeIfAbsent(optionOn, key -> new TreeMap<>()).merge(moment.day(), 1, Integer::sum);
        }
    }

    private void countOther(String root) {
        otherCount++;
        otherRoots.add(root);
        if (otherRoots.size() > NAMED_ROOTS) {
            otherRoots.remove(otherRoots.last());
        }
    }

    private Scan finish() {
        int unreadable = rows.unreadable().size();
        String others = otherRoots.stream().map(Text::quoted).collect(Collectors.joining(", "));
        if (quoteCount == 0) {
            throw new NotQuotesException(
                    name,
                    otherCount > 0
                            ? "it quotes " + others + ", and only SPX and VIX are modelled"
                            : unreadable > 0
                                    ? "no row can be read; " + rows.firstUnreadable()
                                    : "it has a header but no rows");
        }
        if (unreadable >= UNREADABLE_MAJORITY && unreadable > quoteCount + otherCount) {
            throw new BadInputException(name + ": most rows cannot be read; " + rows.firstUnreadable());
        }
        if (unreadable > 0) {
            warnings.add(name + ": " + Wording.count(unreadable, "row") + " cannot be read; " + rows.firstUnreadable());
        }
        if (otherCount > 0) {
            warnings.add(name + ": skipped " + Wording.count(otherCount, "quote") + " of other products: " + others);
        }
        Map<Underlying, SortedSet<LocalDate>> days = realDays();
        return new Scan(table.source(), days, futuresDays, clues, missedFutures ? null : keptDay, rows, warnings);
    }

    /** A mistyped date on a row or two does not make a file one of many days. */
    private Map<Underlying, SortedSet<LocalDate>> realDays() {
        Map<Underlying, SortedSet<LocalDate>> days = new EnumMap<>(Underlying.class);
        optionsByDay.forEach((underlying, counts) -> {
            SortedSet<LocalDate> real = new TreeSet<>(counts.keySet());
            SortedSet<LocalDate> stray = new TreeSet<>(real);
            stray.removeIf(day -> counts.getOrDefault(day, 0) > STRAY_ROWS);
            if (stray.size() == real.size() - 1
                    && !stray.isEmpty()
                    && Collections.max(counts.values()) >= ROWS_OF_A_REAL_DAY) {
                real.removeAll(stray);
                warnings.add(name + ": skipped stray " + underlying + " rows dated " + Wording.days(stray));
            }
            days.put(underlying, real);
        });
        return days;
    }

    private static long secondsAfterClose(@Nullable Moment moment) {
        return moment == null ? 0 : moment.secondsAfterClose();
    }

    private static @Nullable LocalDate dayOf(@Nullable Stamp trade) {
        if (trade == null) {
            return null;
        }
        Instant instant = trade.zone() == null ? null : trade.instant(ExchangeCalendar.NEW_YORK);
        return instant == null ? trade.date() : LocalDate.ofInstant(instant, ExchangeCalendar.NEW_YORK);
    }
}
