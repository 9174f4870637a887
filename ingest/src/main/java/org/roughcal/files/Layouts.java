package org.roughcal.files;

import static org.roughcal.files.Layout.Shape.CALL_AND_PUT;
import static org.roughcal.files.Layout.Shape.FUTURES_SETTLEMENT;
import static org.roughcal.files.Layout.Shape.IMPLIED_VOLS;
import static org.roughcal.files.Layout.Shape.ONE_CONTRACT;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.roughcal.files.Layout.Quirk;

/** Every layout that is read. To add a vendor, add its headers to {@link Field} or describe it here. */
final class Layouts {
    private static final Layout CBOE_DOWNLOAD =
            Layout.of(CALL_AND_PUT, "calls", "puts").with(Quirk.STAMP_IN_TITLE);
    private static final Layout CBOE_DELAYED = Layout.of(ONE_CONTRACT, "option").with(Quirk.STAMP_IN_TITLE);
    private static final Layout DATASHOP_CLOSE = Layout.of(ONE_CONTRACT, "bideod", "askeod")
            .column(Field.BID, "bideod")
            .column(Field.ASK, "askeod");
    private static final Layout DATASHOP_1545 = Layout.of(ONE_CONTRACT, "bid1545", "ask1545")
            .column(Field.BID, "bid1545")
            .column(Field.ASK, "ask1545")
            .with(Quirk.QUOTED_BEFORE_THE_CLOSE);
    private static final Layout OPTION_METRICS = Layout.of(ONE_CONTRACT, "strikeprice", "bestbid")
            .column(Field.LAST_TRADE, "lastdate")
            .with(Quirk.STRIKES_IN_THOUSANDTHS);
    private static final Layout OPTIONS_DX =
            Layout.of(CALL_AND_PUT, "quotereadtime").column(Field.DATE, "quotereadtime");
    private static final Layout VOL_TABLE =
            Layout.of(IMPLIED_VOLS, "texp").column(Field.BID_VOL, "bid").column(Field.ASK_VOL, "ask");
    private static final Layout CFE_DAILY =
            Layout.of(FUTURES_SETTLEMENT, "product", "symbol").column(Field.SETTLEMENT, "price");

    /** In the order tried. The common headers cover our own layout, yfinance, iVolatility and the rest. */
    private static final List<Layout> ALL = List.of(
            CBOE_DOWNLOAD,
            CBOE_DELAYED,
            DATASHOP_CLOSE,
            DATASHOP_1545,
            OPTION_METRICS,
            OPTIONS_DX,
            Layout.of(CALL_AND_PUT),
            Layout.of(ONE_CONTRACT),
            Layout.of(IMPLIED_VOLS),
            VOL_TABLE,
            CFE_DAILY,
            Layout.of(FUTURES_SETTLEMENT));

    private Layouts() {}

    /** The columns by the first layout that fits, or null. */
    static @Nullable Columns match(Header header) {

        for (Layout layout : ALL) {
            if (header.keys().containsAll(layout.marks())) {
                Columns columns = layout.locate(header);
                if (columns.lacking().isEmpty() && !columns.contradictsShape()) {
                    columns.refuseRepeats();
                    return columns;
                }
            }
        }
        return null;
    }

    /** For a header that nearly fits a layout of options, what it lacks in words; otherwise null. */
    static @Nullable String whatIsLacking(Header header) {
        return ALL.stream()
                .filter(layout ->
                        layout.shape() != FUTURES_SETTLEMENT && header.keys().containsAll(layout.marks()))
                .map(layout -> layout.locate(header).lacking())
                .filter(lacking -> !lacking.isEmpty() && lacking.size() <= 2)
                .min(Comparator.comparingInt(List::size))
                .map(lacking -> lacking.stream()
                        .map(field -> "no " + field.label() + " column")
                        .collect(Collectors.joining(" and ")))
                .orElse(null);
    }
}
