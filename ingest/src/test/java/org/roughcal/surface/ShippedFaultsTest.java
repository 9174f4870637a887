package org.roughcal.surface;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.roughcal.quote.QuoteType.CALL;
import static org.roughcal.quote.QuoteType.PUT;
import static org.roughcal.surface.InventedDay.DECEMBER;
import static org.roughcal.surface.InventedDay.JUNE;
import static org.roughcal.surface.InventedDay.MARCH;
import static org.roughcal.surface.InventedDay.NEAR;
import static org.roughcal.surface.InventedDay.NEXT;
import static org.roughcal.surface.InventedDay.VIX_APRIL;
import static org.roughcal.surface.MarketChecks.reasons;
import static org.roughcal.surface.MarketChecks.smile;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.roughcal.black.Black;
import org.roughcal.market.EssviSlice;
import org.roughcal.market.Market;
import org.roughcal.market.Smile;
import org.roughcal.quote.Quote;

/** Faults that other tools have shipped. */
class ShippedFaultsTest {
    private final InventedDay day = InventedDay.usual();

    @Test
    void morningAndAfternoonExpiriesOfOneDayStayApart() {
        List<Smile> smiles = day.spx("SPXW", MARCH, 0.19).market().spx();

        assertThat(smiles.subList(0, 2)).extracting(Smile::root).containsExactly("SPX", "SPXW");
        assertThat(smiles.get(1).yearsToExpiry() - smiles.get(0).yearsToExpiry())
                .isCloseTo(6.5 / 24 / 365, within(1e-12));
        assertThat(smiles.get(0).atmVol()).isCloseTo(0.18, within(2e-4));
        assertThat(smiles.get(1).atmVol()).isCloseTo(0.19, within(2e-4));
    }

    @Test
    void theStripEndsOnlyAtTwoConsecutiveZeroBids() {
        double[] puts = {0.1, 0, 0, 0.2, 0, 0.4, 0, 1, 3, 11, 20.5};
        List<CboeStrip.Row> rows = new ArrayList<>();
        for (int i = 0; i < puts.length; i++) {
            double strike = 20 + 10 * i;
            rows.add(new CboeStrip.Row(strike, puts[i] + 101 - strike, puts[i]));
        }

        assertThat(CboeStrip.of(rows, 0.1).orElseThrow().lowestStrike()).isEqualTo(50);
    }

    @Test
    void aChainWithoutParityGetsNoForwardAndAWarning() {
        day.vix(VIX_APRIL, 19.2)
                .without(contract ->
                        contract.type() == PUT && List.of(JUNE, VIX_APRIL).contains(contract.expiry()));

        Market market = day.market();

        assertThat(market.spx()).extracting(Smile::expiry).doesNotContain(JUNE);
        assertThat(market.vix()).isEmpty();
        assertThat(reasons(market, day.find(JUNE, 4000, CALL))).containsExactly("no-forward");
        assertThat(market.warnings()).anyMatch(text -> text.endsWith("forward: SPX 2024-06-21, VIX 2024-04-17"));
    }

    @Test
    void theVolOfATinyPriceIsExact() {
        var flat = new InventedDay().chain("SPX", JUNE, 4040, 3000, 5000, 50, logStrike -> 0.2);
        double years = InventedDay.years("SPX", JUNE);
        double discount = Math.exp(-InventedDay.RATE * years);
        double bid = discount * Black.call(4040, 9000, years, 0.199);
        flat.add("SPX", JUNE, 9000, CALL, bid, discount * Black.call(4040, 9000, years, 0.201));

        Smile smile = flat.market().spx().get(0);

        assertThat(bid).isLessThan(1e-10);
        assertThat(smile.quotes().get(smile.quotes().size() - 1).bidVol()).isCloseTo(0.199, within(1e-12));
    }

    @Test
    void aQuoteBelowIntrinsicValueCostsOnlyItself() {
        Quote cheap = day.requote(day.find(NEAR, 3900, CALL), 50, 51);

        Market market = day.market();

        assertThat(reasons(market, cheap)).containsExactly("outside-bounds");
        assertThat(smile(market.spx(), NEAR).forward())
                .isCloseTo(InventedDay.forward(InventedDay.years("SPXW", NEAR)), within(1e-7));
    }

    @Test
    void theFitDoesNotDependOnTheStrikeWindow() {
        for (double lowest : new double[] {1000, 3300, 3700}) {
            for (double highest : new double[] {4250, 7000}) {
                Market market = InventedDay.usual()
                        .without(contract -> contract.strike() < lowest || contract.strike() > highest)
                        .market();
                market.essvi().slices().forEach(ShippedFaultsTest::assertIsTheTrueSlice);
            }
        }
    }

    @Test
    void minimumTickQuotesBendNeitherTheFitNorTheSwap() {
        double clean = day.market().varianceSwaps().get(0).vol();
        for (Quote quote : List.copyOf(day.quotes)) {
            if (quote.contract().expiry().equals(MARCH) && quote.ask() < 0.1) {
                day.requote(quote, 0.05, 0.1);
            }
        }

        Market market = day.market();

        market.essvi().slices().forEach(ShippedFaultsTest::assertIsTheTrueSlice);
        assertThat(market.varianceSwaps().get(0).vol()).isCloseTo(clean, within(0.002));
    }

    @Test
    void fallingVarianceNamesBothExpiries() {
        Market market = day.without(contract -> contract.expiry().equals(NEXT))
                .spx("SPXW", NEXT, 0.14)
                .market();

        assertThat(market.warnings())
                .contains("At-the-money total variance falls: from SPXW 2024-03-28 to SPXW 2024-04-05"
                        + " (SPXW 2024-04-05 is set aside)");
        assertThat(reasons(market, day.find(NEXT, 4000, PUT))).containsExactly("calendar-arbitrage");
        MarketChecks.assertSound(market);
    }

    @Test
    void fallingVarianceBetweenTheOnlyTwoExpiriesStillGivesAPositiveCurve() {
        Market market =
                new InventedDay().spx("SPXW", NEAR, 0.2).spx("SPXW", NEXT, 0.15).market();

        assertThat(market.warnings())
                .anyMatch(text -> text.contains("from SPXW 2024-03-28 to SPXW 2024-04-05"))
                .anyMatch(text -> text.startsWith("Variance swap vols were moved"));
        MarketChecks.assertSound(market);
    }

    /** With the forward falling fast, total variance falls at a fixed put strike although it rises in moneyness. */
    @Test
    void calendarChecksCompareEqualMoneyness() {
        var steep = new InventedDay();
        for (int i = 0; i < 3; i++) {
            var expiry = DECEMBER.plusWeeks(i);
            EssviSlice slice = InventedDay.slice(InventedDay.years("SPXW", expiry), 0.18);
            steep.chain("SPXW", expiry, 4400 - 300 * i, 2000, 6000, 20, slice::vol);
        }

        assertThat(steep.market().rejectedByReason()).doesNotContainKey("calendar-arbitrage");
    }

    private static void assertIsTheTrueSlice(EssviSlice slice) {
        EssviSlice truth = InventedDay.slice(slice.yearsToExpiry(), 0.18);
        assertThat(slice.theta() / truth.theta()).isCloseTo(1, within(0.002));
        assertThat(slice.rho()).isCloseTo(truth.rho(), within(0.01));
        assertThat(slice.phi() / truth.phi()).isCloseTo(1, within(0.02));
    }
}
