package org.roughcal.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.roughcal.calendar.ExchangeCalendar;
import org.roughcal.input.BadInputException;
import org.roughcal.quote.QuoteSnapshot;

/** The vendors' real files, which may not be redistributed: skipped where {@code roughcal.market} has none. */
class VendorFilesTest {
    private static final Path MARKET = Path.of(System.getProperty("roughcal.market", "absent"));

    @BeforeEach
    void needsTheFiles() {
        assumeTrue(Files.isDirectory(MARKET), "no vendor files at " + MARKET);
    }

    @ParameterizedTest
    @CsvSource({
        "days/2023-02-15,, 2023-02-15T16:00, 8060",
        "days/2023-10-27,, 2023-10-27T16:00, 14646",
        "days/2026-07-22,, 2026-07-22T16:00, 29712",
        "layouts/cboe-quotedata-a.csv,, 2011-01-24T14:03, 1920",
        "layouts/cboe-quotedata-b.csv,, 2019-04-09T11:09, 13502",
        "layouts/cboe-quotedata-c.dat,, 2020-03-20T16:00, 19000",
        "layouts/cboe-quotedata-d.csv,, 2022-02-04T16:00, 20514",
        "layouts/cboe-quotedata-russian.csv,, 2023-12-08T16:00, 6230",
        "layouts/cboe-quotedata-resaved.csv, 2022-09-13, 2022-09-13T16:00, 19354",
        "layouts/cboe-quotedata-few-strikes.csv,, 2026-03-13T16:00, 1944",
        "layouts/cboe-quotedata-no-bids.csv,, 2023-05-12T09:45, 520",
        "layouts/cboe-untitled-vix.csv, 2023-09-01, 2023-09-01T16:00, 416",
        "layouts/optionmetrics.csv,, 2019-01-02T16:00, 15112",
        "layouts/optionmetrics-saturday-expiries.csv,, 2011-09-15T16:00, 2352",
        "layouts/datashop-eod-vix.csv,, 2016-06-01T16:00, 724",
        "layouts/datashop-interval-spx.zip,, 2022-02-02T09:39, 21010",
        "layouts/historicaloptiondata.csv, 2018-02-05, 2018-02-05T16:00, 350",
        "layouts/ivolatility.csv, 2011-01-04, 2011-01-04T16:00, 1942"
    })
    void everyRowIsReadOnItsDay(String file, LocalDate date, String valuation, int quotes) {
        QuoteSnapshot snapshot = QuoteFiles.read(List.of(MARKET.resolve(file)), date);
        assertThat(Folder.newYorkTime(snapshot)).isEqualTo(valuation);
        assertThat(snapshot.quotes().size() + snapshot.volQuotes().size()).isEqualTo(quotes);
        assertThat(snapshot.unreadable()).isEmpty();
        assertThat(snapshot.quotes())
                .allMatch(
                        quote -> ExchangeCalendar.isTradingDay(quote.contract().expiry()));
    }

    @ParameterizedTest
    @CsvSource({
        "cboe-quotedata-resaved.csv, --date",
        "historicaloptiondata.csv, 40 days from 2018-01-02 to 2018-02-28",
        "cboe-delayed-rut.json, RUT",
        "optionsdx-header.txt, neither SPX nor VIX"
    })
    void theRestAreRefusedWithTheirCause(String file, String cause) {
        assertThatThrownBy(
                        () -> QuoteFiles.read(List.of(MARKET.resolve("layouts").resolve(file)), null))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }
}
