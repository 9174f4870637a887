package org.roughcal.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.roughcal.calendar.ExchangeCalendar;
import org.roughcal.quote.Origin;
import org.roughcal.quote.QuoteSnapshot;
import org.roughcal.quote.VolQuote;

class LayoutsTest {
    private static final String VOLS = """
            ,Expiry,Texp,Strike,Bid,Ask,Fwd,CallMid
            0,20240221,0.019164955509924708,14.0,,0.95,15.5,
            1,20240320,0.09582477754962354,16.0,0.8,0.9,15.9,1.2
            """;

    @TempDir
    Path path;

    static Set<String> layouts() {
        return InventedFiles.LAYOUTS.keySet();
    }

    @ParameterizedTest
    @MethodSource("layouts")
    void everyLayoutGivesTheSameQuotes(String layout) {
        QuoteSnapshot snapshot = new Folder(path).read(InventedFiles.LAYOUTS.get(layout));
        assertThat(Folder.quotes(snapshot)).containsExactlyInAnyOrderElementsOf(InventedFiles.quotes("SPXW"));
        assertThat(Folder.newYorkTime(snapshot)).isEqualTo("2024-02-14T16:00");
        assertThat(snapshot.unreadable()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"own", "Cboe download", "iVolatility", "yfinance", "Cboe download through pandas"})
    void columnsGoByNameAfterTheVendorReordersThem(String layout) {
        String reversed = InventedFiles.LAYOUTS
                .get(layout)
                .lines()
                .map(line -> {
                    List<String> cells = Arrays.asList(line.split(",", -1));
                    if (!line.contains("Date:")) {
                        Collections.reverse(cells);
                    }
                    return String.join(",", cells);
                })
                .collect(Collectors.joining("\n"));
        assertThat(Folder.quotes(new Folder(path).read(reversed))).isEqualTo(InventedFiles.quotes("SPXW"));
    }

    @Test
    void spxAndSpxwOfOneDateStayApartWithTheirOwnTimes() {
        QuoteSnapshot snapshot = new Folder(path)
                .read(InventedFiles.CBOE
                        + InventedFiles.CBOE_TABLE.lines().toList().get(1).replace("SPXW", "SPX"));
        assertThat(snapshot.quotes().stream()
                        .map(quote -> ExchangeCalendar.settlement(
                                        quote.contract().root(),
                                        quote.contract().expiry())
                                .toString()))
                .containsExactly(
                        "2024-03-15T20:00:00Z", "2024-03-15T20:00:00Z", "2024-03-15T13:30:00Z", "2024-03-15T13:30:00Z");
    }

    @Test
    void rootsThatWereMergedBeforeWeSawThemAreWarnedOf() {
        QuoteSnapshot snapshot = new Folder(path)
                .read(Folder.HEADER
                        + "2024-02-14,SPX,2024-03-15,5000,C,61,62\n2024-02-14,SPX,2024-03-15,5000,C,61.5,62.5");
        assertThat(snapshot.warnings()).singleElement().asString().contains("2024-03-15", "SPXW", "root column");
    }

    @Test
    void optionsDxNamesNoUnderlying() {
        String text = """
                [QUOTE_UNIXTIME], [QUOTE_READTIME], [QUOTE_DATE], [UNDERLYING_LAST], [EXPIRE_DATE], [C_BID], [C_ASK], [STRIKE], [P_BID], [P_ASK]
                1707944400, 2024-02-14 16:00, 2024-02-14, 5001.000000, 2024-03-15, 61.500000, 62.250000, 5000.000000, 40.100000, 40.900000
                """;
        Folder folder = new Folder(path);
        QuoteSnapshot snapshot = folder.read(text);
        assertThat(Folder.quotes(snapshot)).isEqualTo(InventedFiles.quotes("SPX"));
        assertThat(snapshot.warnings()).singleElement().asString().contains("taken as SPX");
        folder.refuses(text.replace("5001.", "501.").replace("5000.", "500."), null)
                .hasMessageContaining("neither SPX nor VIX");
        assertThatThrownBy(() -> QuoteFiles.read(List.of(folder.write("ndx_eod_202402.txt", text)), null))
                .hasMessageContaining("'NDX'");
    }

    @Test
    void cboeBefore2010HasMonthsAndManyRoots() {
        QuoteSnapshot snapshot = new Folder(path).read("""
                SPX (S&P 500 INDEX),901.00,+1.00,
                Jan 05 2009 @ 17:00 ET,
                Calls,Bid,Ask,Puts,Bid,Ask,
                09 Feb 900.00 (SXB BT-E),50,52,09 Feb 900.00 (SXB NT-E),48,51,
                09 Jan 900.00 (JXB AT-E),20,22,09 Jan 900.00 (JXB MT-E),18,21,
                09 Feb 1000.00 (SPQ BT-E),10,12,09 Feb 1000.00 (SPQ NT-E),108,111,
                """);
        assertThat(Folder.quotes(snapshot)).hasSize(4).contains("SPX 2009-02-20 900.0 PUT 48.0/51.0");
        assertThat(snapshot.unreadable())
                .singleElement()
                .extracting(row -> row.origin().line())
                .isEqualTo(5L);
    }

    @Test
    void anotherUnderlyingIsRefusedByNameOrSkippedBesideOurs() {
        Folder folder = new Folder(path);
        folder.refuses(InventedFiles.CBOE_JSON.replace("SPX", "RUT"), null).hasMessageContaining("'RUTW'");
        QuoteSnapshot mixed = folder.read(InventedFiles.OWN + "2024-02-14,XSP,2024-03-15,500,C,6,7");
        assertThat(mixed.quotes()).hasSize(2);
        assertThat(mixed.warnings()).singleElement().asString().contains("1 quote", "'XSP'");
    }

    @Test
    void aVolTableShowsItsUnderlyingAndItsDay() {
        QuoteSnapshot snapshot = new Folder(path).read(VOLS);
        assertThat(snapshot.date()).isEqualTo("2024-02-14");
        assertThat(snapshot.volQuotes().get(0).bidVol()).isZero();
        assertThat(snapshot.volQuotes().get(1))
                .isEqualTo(new VolQuote(
                        "VIX",
                        LocalDate.of(2024, 3, 20),
                        16,
                        0.8,
                        0.9,
                        15.9,
                        0.09582477754962354,
                        new Origin(path.resolve("quotes.csv").toString(), 3)));
    }

    @Test
    void aVolTableMayCountTradingDaysButNotDaysForYears() {
        Folder folder = new Folder(path);
        String tradingDays =
                VOLS.replace("0.019164955509924708", "" + 4 / 252.0).replace("0.09582477754962354", "" + 24 / 252.0);
        assertThat(folder.read(tradingDays).date()).isEqualTo("2024-02-14");
        folder.refuses(VOLS.replace("0.019164955509924708", "7").replace("0.09582477754962354", "35"), "2024-02-14")
                .hasMessageContaining("not years");
    }

    @Test
    void volsMayBePercentagesAndHaveNoTimes() {
        VolQuote quote = new Folder(path)
                .read("date,root,expiry,strike,bid vol,ask vol,forward\n2024-02-14,SPXW,2024-02-21,5000,12.5,13,5010")
                .volQuotes()
                .get(0);
        assertThat(List.of(quote.bidVol(), quote.askVol(), quote.tableYears())).containsExactly(0.125, 0.13, 7 / 365.0);
    }

    @Test
    void futuresTakeTheirExpiryFromTheFileNameOrTheCalendar() {
        Folder folder = new Folder(path);
        String history =
                "Trade Date,Futures,Close,Settle\n2024-02-13,M (Jun 2024),1,17.1\n2024-02-14,M (Jun 2024),1,17.25\n";
        folder.write("a/CFE_M24_VX.csv", history);
        folder.write("a/VX_2024-06-05.csv", history);
        folder.write(
                "b.csv",
                "Product,Symbol,Expiration Date,Price\nVX,VX/H4,2024-03-20,15.5\nVX,VX09/G4,2024-02-28,15.5\nVXM,VXM/H4,2024-03-20,1");
        folder.write(
                "c.csv", Folder.HEADER + "2024-02-14,VX,2024-04-17,,F,16.1,16.15\n2024-02-14,VIX,2024-03-20,15,C,1,2");
        assertThat(Folder.quotes(folder.readAll(null)))
                .containsExactlyInAnyOrder(
                        "VX 2024-06-18 0.0 FUTURE 17.25/17.25",
                        "VX 2024-06-05 0.0 FUTURE 17.25/17.25",
                        "VX 2024-03-20 0.0 FUTURE 15.5/15.5",
                        "VX 2024-04-17 0.0 FUTURE 16.1/16.15",
                        "VIX 2024-03-20 15.0 CALL 1.0/2.0");
    }

    @Test
    void filesJoinedEndToEndKeepTheirOwnColumnsAndDays() {
        Folder folder = new Folder(path);
        assertThat(Folder.quotes(folder.read(InventedFiles.OWN
                        + "date,root,expiry,strike,type,ask,bid\n2024-02-14,VIX,2024-03-20,15,C,2,1")))
                .endsWith("VIX 2024-03-20 15.0 CALL 1.0/2.0");
        folder.refuses(InventedFiles.CBOE + InventedFiles.cboe("February 15, 2024 at 5:20 PM EST"), null)
                .hasMessageContaining("2024-02-14 and 2024-02-15");
    }

    @Test
    void whatIsNotALayoutSaysWhy() {
        Folder folder = new Folder(path);
        folder.refuses("", null).hasMessageContaining("empty");
        folder.refuses(Folder.HEADER, null).hasMessageContaining("no rows");
        folder.refuses("1\t2\t3\n", null).hasMessageContaining("unknown layout");
        folder.refuses("{\"model\":1}", null).hasMessageContaining("unknown layout");
        folder.refuses(InventedFiles.OWN.replace("ask", "mid"), null).hasMessageContaining("no ask column");
        folder.refuses(InventedFiles.OWN.replace("ask", "ask,bid"), null)
                .hasMessageContaining("two columns are named 'bid'");
        folder.refuses(InventedFiles.CBOE_JSON.substring(0, 130), null)
                .hasMessageContaining("line 3")
                .hasMessageContaining("malformed JSON");
    }
}
