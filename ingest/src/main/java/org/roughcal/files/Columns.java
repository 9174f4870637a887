package org.roughcal.files;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.roughcal.calendar.ExchangeCalendar;
import org.roughcal.quote.Contract;
import org.roughcal.quote.QuoteType;

/** A layout bound to one table's header. */
final class Columns {
    private static final List<Field> QUOTING = List.of(Field.BID, Field.MID, Field.VOL, Field.BID_VOL);

    private static final List<Field> SYMBOLS = List.of(Field.CALL_SYMBOL, Field.PUT_SYMBOL, Field.SYMBOL);
    private static final List<String> HOLDINGS = List.of("quantity", "qty", "position");

    private final Layout layout;
    private final Header header;
    private final Map<Field, Integer> positions;
    private final Map<Field, String> values;
    private final Set<Field> namedByUser;
    private final Map<String, QuoteType> typeCodes;
    private final int shortestRow;

    /** The values stand for columns that the table lacks. */
    Columns(
            Layout layout,
            Header header,
            Map<Field, Integer> positions,
            Map<Field, String> values,
            Set<Field> namedByUser,
            Map<String, QuoteType> typeCodes) {
        this.typeCodes = typeCodes;
        this.layout = layout;
        this.header = header;
        this.positions = positions;
        this.values = values;
        this.namedByUser = namedByUser;
        int last = needed().stream().mapToInt(this::position).max().orElse(0);
        // Spreadsheets drop empty cells at a row's end, but a row that ends on a price may have been cut inside it.
        shortestRow = Math.min(width(), last + 2);
    }

    /** The columns by their common headers. */
    static Columns common(Header header) {
        return Layouts.COMMON.locate(header);
    }

    Layout layout() {
        return layout;
    }

    Header header() {
        return header;
    }

    Layout.Shape shape() {
        return layout.shape();
    }

    boolean has(Layout.Quirk quirk) {
        return layout.quirks().contains(quirk);
    }

    boolean has(Field field) {
        return position(field) >= 0 || values.containsKey(field);
    }

    /** The field's column, or -1. */
    int position(Field field) {
        Integer position = positions.get(field);
        return position == null ? -1 : position;
    }

    int width() {
        return header.keys().size();
    }

    /** The field's cell, which is empty if the table has no such column. */
    String cell(Row row, Field field) {
        int position = position(field);
        return position >= 0 ? row.cell(position) : values.getOrDefault(field, "");
    }

    /** The field's header in key form, which is empty if the table has no such column. */
    String key(Field field) {
        return position(field) >= 0 ? header.keys().get(position(field)) : "";
    }

    /** A header as it was written. */
    String name(int column) {
        return header.name(column);
    }

    /** The field's column or value, in a message. */
    String title(Field field) {
        return position(field) >= 0
                ? "the column " + Text.quoted(name(position(field)))
                : "the value " + Text.quoted(values.getOrDefault(field, ""));
    }

    boolean isNamedByUser(Field field) {
        return namedByUser.contains(field) || values.containsKey(field);
    }

    /** Whether the date column is when each quote last changed, which for a few may be days ago. */
    boolean datesEachQuote() {
        return Field.UPDATE_TIMES.contains(key(Field.DATE));
    }

    /** The columns that no field reads. */
    IntStream unused() {
        return IntStream.range(0, width()).filter(column -> !positions.containsValue(column));
    }

    Columns without(Field field) {
        return with(field, -1);
    }

    /** These columns, with one field's read as another too. */
    Columns alsoAs(Field field, Field other) {
        return position(field) >= 0 ? with(other, position(field)) : withValue(other, values.getOrDefault(field, ""));
    }

    Columns with(Field field, int position) {
        Map<Field, Integer> changed = new EnumMap<>(positions);
        changed.put(field, position);
        return new Columns(layout, header, changed, values, namedByUser, typeCodes);
    }

    Columns withValue(Field field, String value) {
        Map<Field, String> more = new EnumMap<>(Field.class);
        more.putAll(values);
        more.put(field, value);
        return new Columns(layout, header, without(field).positions, more, namedByUser, typeCodes);
    }

    Columns withTypeCodes(Map<String, QuoteType> codes) {
        return new Columns(layout, header, positions, values, namedByUser, codes);
    }

    /** The type in the row's type column, by the usual words or the table's own codes; null if there is none. */
    @Nullable
    QuoteType type(Row row) {
        String cell = cell(row, Field.TYPE);
        return typeCodes.isEmpty() ? typeNamed(cell) : typeCodes.get(cell);
    }

    static @Nullable QuoteType typeNamed(String cell) {
        return switch (Text.key(cell)) {
            case "c", "call", "calls" -> QuoteType.CALL;
            case "p", "put", "puts" -> QuoteType.PUT;
            case "f", "fut", "future", "futures" -> QuoteType.FUTURE;
            default -> null;
        };
    }

    /** These columns, with one that the user gave to the field and so to no other. */
    Columns pinned(Field field, int position) {
        Map<Field, Integer> changed = new EnumMap<>(positions);
        changed.replaceAll((other, held) -> held == position && !namedByUser.contains(other) ? -1 : held);
        changed.put(field, position);
        Set<Field> named = EnumSet.of(field);
        named.addAll(namedByUser);
        return new Columns(layout, header, changed, values, named, typeCodes);
    }

    /** The contract in the row's symbol, or in its call's or put's; null if there is none. */
    @Nullable
    Contract anyListed(Row row) {
        for (Field field : SYMBOLS) {
            Contract listed = OptionSymbol.parse(cell(row, field));
            if (listed != null) {
                return listed;
            }
        }
        return null;
    }

    /** OptionMetrics' number for the underlying, where the table has it. */
    String securityId(Row row) {
        return row.cell(header.keys().indexOf("secid"));
    }

    /** The zone of the field's times where they give none. */
    ZoneId zone(Field field) {
        return key(field).endsWith("utc") ? ZoneOffset.UTC : ExchangeCalendar.NEW_YORK;
    }

    /** Refuses a row whose cells may have slipped into other columns. */
    void checkWidth(Row row) {
        if (row.size() < shortestRow || (row.size() != header.cells() && !row.isEmptyFrom(width()))) {
            throw new UnreadableRowException(
                    "the row has " + row.size() + " cells under a header of " + header.cells());
        }
    }

    /** Whether the row stops before the header does, or within an ask that is its last cell. */
    boolean breaksOff(Row row, Spelling spelling) {
        if (row.size() != header.cells()) {
            return row.size() < width();
        }
        return shape().sides().stream()
                .map(shape()::quotes)
                .filter(quotes -> quotes.size() == 2 && position(quotes.get(1)) == row.size() - 1)
                .anyMatch(quotes -> {
                    double bid = spelling.number(row, cell(row, quotes.get(0)));
                    double ask = spelling.number(row, cell(row, quotes.get(1)));
                    return cell(row, quotes.get(1)).isEmpty() ? bid > 0 : ask > 0 && ask < bid;
                });
    }

    /** The fields without which no row can be read. */
    List<Field> lacking() {
        return needed().stream()
                .filter(field -> !has(field) && !mayBeImplied(field))
                .toList();
    }

    /** Whether the columns say all, so that nothing must be assumed or taken from around them. */
    boolean isComplete() {
        return !shape().lacksSpread() && needed().stream().allMatch(this::has);
    }

    /** Whether symbols are all that says which contract a row quotes. */
    boolean needsSymbols() {
        return needed().contains(shape().sides().get(0).symbol());
    }

    /** Bid and Ask beside Texp are vols only where nothing says call or put; a settlement has no strike. */
    boolean contradictsShape() {
        boolean overruled = QUOTING.stream().anyMatch(field -> namedByUser.contains(field) && has(field))
                && shape().sides().stream()
                        .flatMap(side -> shape().quotes(side).stream())
                        .noneMatch(namedByUser::contains);
        return overruled
                || switch (shape()) {
                    case IMPLIED_VOLS ->
                        position(Field.BID_VOL) == position(Field.BID) && (has(Field.TYPE) || !has(Field.FORWARD));
                    case FUTURES_SETTLEMENT -> has(Field.STRIKE) || has(Field.TYPE);
                    case ONE_CONTRACT ->
                        !has(Field.TYPE) && has(Field.FORWARD) && header.keys().contains("texp");
                    // A lesser column must not stand in for a misnamed bid or ask, nor a book pass for a market.
                    default ->
                        shape().lacksSpread()
                                && !isNamedByUser(
                                        shape().highest(shape().sides().get(0)))
                                && (has(Field.BID) != has(Field.ASK) || header.find(HOLDINGS) >= 0);
                };
    }

    void refuseRepeats() {
        for (Field field : needed()) {
            boolean byDesign = shape().sides().size() == 2 && (field == Field.STRIKE || field == Field.EXPIRY);
            if (position(field) >= 0 && !byDesign && field != Field.SYMBOL && !namedByUser.contains(field)) {
                header.refuseRepeat(position(field));
            }
        }
    }

    /** The fields that are read, each with its column. */
    String describe() {
        Set<Field> read = EnumSet.of(
                Field.DATE,
                Field.TIME,
                Field.ROOT,
                Field.UNDERLYING,
                Field.EXPIRY,
                Field.STRIKE,
                Field.TYPE,
                Field.LAST_TRADE);
        read.addAll(needed());
        shape().sides().forEach(side -> read.add(side.symbol()));
        if (!isComplete()) {
            read.addAll(List.of(Field.FORWARD, Field.SPOT, Field.DAYS, Field.YEARS));
        }
        return read.stream()
                .filter(field ->
                        has(field) && !(field == Field.UNDERLYING && position(field) == position(Field.SYMBOL)))
                .map(field -> field.option() + "=" + (position(field) >= 0 ? name(position(field)) : values.get(field)))
                .collect(Collectors.joining(", "));
    }

    /** An expiry may come from a count of days, a heading or a name; a type from the prices; a forward from spot. */
    private boolean mayBeImplied(Field field) {
        return shape() != Layout.Shape.FUTURES_SETTLEMENT
                && (field == Field.EXPIRY || field == Field.TYPE || field == Field.FORWARD);
    }

    private List<Field> needed() {
        List<Side> sides = shape().sides();
        List<Field> fields = new ArrayList<>();
        if (shape() == Layout.Shape.FUTURES_SETTLEMENT) {
            fields.add(has(Field.EXPIRY) ? Field.EXPIRY : Field.FUTURE_MONTH);
        } else {
            boolean typed = sides.size() == 2 || shape().givesVols();
            boolean spelt = sides.size() == 1 && has(Field.EXPIRY) && has(Field.STRIKE) && (typed || has(Field.TYPE));
            if (!spelt && shape() != Layout.Shape.IMPLIED_VOLS && sides.stream().allMatch(side -> has(side.symbol()))) {
                sides.forEach(side -> fields.add(side.symbol()));
            } else {
                fields.add(Field.EXPIRY);
                fields.add(
                        shape().givesVols() && !has(Field.STRIKE) && has(Field.MONEYNESS)
                                ? Field.MONEYNESS
                                : Field.STRIKE);
                if (!typed) {
                    fields.add(Field.TYPE);
                }
            }
        }
        sides.forEach(side -> fields.addAll(shape().quotes(side)));
        if (shape().givesVols()) {
            fields.add(Field.FORWARD);
        }
        return fields;
    }
}
