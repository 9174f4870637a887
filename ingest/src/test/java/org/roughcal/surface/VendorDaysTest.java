package org.roughcal.surface;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.roughcal.calendar.ExchangeCalendar;
import org.roughcal.files.QuoteFiles;
import org.roughcal.market.CoreWindow;
import org.roughcal.market.Market;
import org.roughcal.market.Smile;
import org.roughcal.quote.Contract;
import org.roughcal.quote.Origin;
import org.roughcal.quote.Quote;
import org.roughcal.quote.QuoteSnapshot;
import org.roughcal.quote.Rejection;

/** Real chains against published closes and an independent reader. The files cannot be shipped. */
class VendorDaysTest {
    private static final Path FOLDER = Path.of(System.getProperty("roughcal.market", "absent"));
    private static final Map<String, LocalDate> UNDATED = Map.of(
            "days/2023-02-15",
            LocalDate.of(2023, 2, 15),
            "days/2023-10-27",
            LocalDate.of(2023, 10, 27),
            "layouts/cboe-untitled-spx.csv",
            LocalDate.of(2023, 9, 1));
    private static final Map<String, QuoteSnapshot> SNAPSHOTS = new HashMap<>();
    private static final Map<String, Market> MARKETS = new HashMap<>();

    @BeforeEach
    void needsTheFiles() {
        assumeTrue(Files.isDirectory(FOLDER), "no vendor quotes at " + FOLDER);
    }

    @Test
    void reproducesCboesWorkedExample() throws IOException {
        CboeStrip near = whitePaperStrip("near", 35_924, 0.000305);
        CboeStrip next = whitePaperStrip("next", 46_394, 0.000286);

        assertThat(near.forward()).isCloseTo(1962.899956, within(1e-6));
        assertThat(next.forward()).isCloseTo(1962.400061, within(1e-6));
        assertThat(CboeStrip.index(near.years(), near.totalVariance(), next.years(), next.totalVariance()))
                .isCloseTo(13.6858205, within(1e-7));
    }

    @ParameterizedTest
    @CsvSource({
        "days/2023-02-15, 18.23, 0.4",
        "days/2023-10-27, 21.27, 0.4",
        "days/2026-07-22, 16.64, 0.4",
        "days/2026-07-24, 18.58, 0.4",
        "days/2026-07-27, 18.70, 0.4",
        "days/2026-07-28, 18.20, 0.4",
        "days/2026-07-29, 20.68, 0.4",
        "days/2026-07-30, 17.06, 0.4",
        "days/2026-07-31, 16.00, 0.4",
        "days/2026-08-03, 15.86, 0.4",
        "days/2026-08-04, 16.50, 0.4",
        "layouts/cboe-quotedata-c.dat, 66.04, 1.0",
        "layouts/cboe-quotedata-d.csv, 23.22, 0.4",
        "layouts/optionmetrics.csv, 23.22, 0.4",
        "layouts/optionmetrics-saturday-expiries.csv, 31.97, 0.4"
    })
    void fullChainsGiveTheCloseAndASoundSurface(String path, double close, double tolerance) {
        assertThat(market(path).vixIndex()).isCloseTo(close, within(tolerance));
        MarketChecks.assertSound(market(path));
    }

    @ParameterizedTest
    @CsvSource({
        "days/2023-10-27, 2023-11-24, 4128.25, 0.1850",
        "days/2026-07-24, 2026-08-21, 7427.72, 0.1489",
        "layouts/cboe-quotedata-c.dat, 2020-04-17, 2296.85, 0.6013",
        "layouts/cboe-quotedata-d.csv, 2022-03-04, 4488.98, 0.1978",
        "layouts/cboe-quotedata-russian.csv, 2023-12-29, 4616.71, 0.1021",
        "layouts/cboe-untitled-spx.csv, 2023-09-29, 4535.49, 0.1065",
        "layouts/optionmetrics.csv, 2019-01-31, 2508.50, 0.2054"
    })
    void forwardsAndVolsMatchAnIndependentReader(String path, LocalDate expiry, double forward, double atmVol) {
        List<Smile> weeklies = market(path).spx().stream()
                .filter(smile -> smile.root().equals("SPXW"))
                .toList();

        assertThat(MarketChecks.smile(weeklies, expiry).forward()).isCloseTo(forward, withinPercentage(0.03));
        assertThat(MarketChecks.smile(weeklies, expiry).atmVol()).isCloseTo(atmVol, within(0.0015));
    }

    @Test
    void theVixForwardComesFromParityAndNotFromTheSettlement() {
        Smile smile = MarketChecks.smile(market("days/2023-10-27").vix(), LocalDate.of(2023, 11, 15));

        assertThat(smile.forward()).isCloseTo(21.06, within(0.03));
        assertThat(smile.atmVol()).isCloseTo(1.012, within(0.01));
    }

    @ParameterizedTest
    @CsvSource({"days/2023-02-15, 0.0045", "days/2026-07-22, 0.0045", "layouts/cboe-quotedata-c.dat, 0.02"})
    void essviFitsTheCoreQuotes(String path, double limit) {
        assertThat(market(path).essvi().rmse()).isLessThan(limit);
    }

    @ParameterizedTest
    @CsvSource({
        "days/2026-07-22",
        "days/2026-07-29",
        "layouts/cboe-quotedata-a.csv",
        "layouts/cboe-quotedata-b.csv",
        "layouts/cboe-quotedata-c.dat",
        "layouts/cboe-quotedata-d.csv",
        "layouts/cboe-quotedata-russian.csv",
        "layouts/cboe-quotedata-few-strikes.csv",
        "layouts/cboe-untitled-spx.csv"
    })
    void goodQuotesStay(String path) {
        Market market = market(path);
        Set<Origin> setAside = market.rejected().stream()
                .filter(row -> !row.reason().equals("zero-bid"))
                .map(Rejection::origin)
                .collect(Collectors.toSet());
        List<Quote> core = snapshot(path).quotes().stream()
                .filter(quote -> quote.bid() > 0 && quote.ask() > 0 && isSpxCore(market, quote))
                .toList();
        long kept = core.stream()
                .filter(quote -> !setAside.contains(quote.origin()))
                .count();

        assertThat(core).isNotEmpty();
        assertThat((double) kept / core.size()).isGreaterThanOrEqualTo(0.95);
    }

    @Test
    void chainsWithoutWingsOrBidsGiveNoIndex() {
        Market fewStrikes = market("layouts/cboe-quotedata-few-strikes.csv");

        assertThat(fewStrikes.vixIndex()).isNull();
        assertThat(fewStrikes.warnings()).anyMatch(text -> text.startsWith("No VIX index"));
        assertThatThrownBy(() -> market("layouts/cboe-quotedata-no-bids.csv"))
                .hasMessageContaining("every bid is zero");
    }

    /** Judged by the nearest surviving smile, so that a whole expiry set aside counts too. */
    private static boolean isSpxCore(Market market, Quote quote) {
        Contract contract = quote.contract();
        double years = ExchangeCalendar.yearsToExpiry(market.valuationTime(), contract.root(), contract.expiry());
        Smile smile =
                Collections.min(market.spx(), Comparator.comparing(other -> Math.abs(other.yearsToExpiry() - years)));
        double moneyness = Math.log(contract.strike() / smile.forward()) / (smile.atmVol() * Math.sqrt(years));
        long days = ChronoUnit.DAYS.between(market.date(), contract.expiry());
        CoreWindow window = CoreWindow.SPX;
        return contract.root().startsWith("SPX")
                && ImpliedVols.isOutOfTheMoney(quote, smile.forward())
                && days >= window.minDays()
                && days <= window.maxDays()
                && moneyness >= window.minMoneyness()
                && moneyness <= window.maxMoneyness();
    }

    private static CboeStrip whitePaperStrip(String term, int minutes, double rate) throws IOException {
        double years = minutes / 525_600.0;
        double growth = Math.exp(rate * years);
        List<CboeStrip.Row> rows = Files.readAllLines(FOLDER.resolve("layouts/white-paper-" + term + ".dat")).stream()
                .map(line -> line.trim().split("\\s+"))
                .map(cells -> new CboeStrip.Row(
                        Double.parseDouble(cells[0]),
                        growth * mid(cells[1], cells[2]),
                        growth * mid(cells[3], cells[4])))
                .toList();
        return CboeStrip.of(rows, years).orElseThrow();
    }

    private static double mid(String bid, String ask) {
        return Double.parseDouble(bid) == 0 ? 0 : 0.5 * (Double.parseDouble(bid) + Double.parseDouble(ask));
    }

    private static QuoteSnapshot snapshot(String path) {
        LocalDate date = UNDATED.get(path);
        return SNAPSHOTS.computeIfAbsent(path, key -> QuoteFiles.read(List.of(FOLDER.resolve(path)), date));
    }

    private static Market market(String path) {
        return MARKETS.computeIfAbsent(path, key -> Markets.of(snapshot(path)));
    }
}
