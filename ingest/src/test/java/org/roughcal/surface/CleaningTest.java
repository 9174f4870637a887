package org.roughcal.surface;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.roughcal.quote.QuoteType.CALL;
import static org.roughcal.quote.QuoteType.FUTURE;
import static org.roughcal.quote.QuoteType.PUT;
import static org.roughcal.surface.InventedDay.DATE;
import static org.roughcal.surface.InventedDay.DECEMBER;
import static org.roughcal.surface.InventedDay.JUNE;
import static org.roughcal.surface.InventedDay.NEAR;
import static org.roughcal.surface.InventedDay.NEXT;
import static org.roughcal.surface.InventedDay.VIX_APRIL;
import static org.roughcal.surface.MarketChecks.reasons;
import static org.roughcal.surface.MarketChecks.smile;

import java.time.LocalDate;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.roughcal.input.BadInputException;
import org.roughcal.market.Market;
import org.roughcal.market.Smile;
import org.roughcal.market.SmileQuote;
import org.roughcal.quote.Origin;
import org.roughcal.quote.Quote;
import org.roughcal.quote.Rejection;
import org.roughcal.quote.VolQuote;

class CleaningTest {
    private final InventedDay day = InventedDay.usual();

    @Test
    void soundQuotesAllStayAndGiveTheirForwardsAndDiscounts() {
        Market market = day.market();

        assertThat(market.rejectedByReason()).containsOnlyKeys("zero-bid");
        assertThat(market.warnings()).isEmpty();
        assertThat(market.spx()).hasSize(5).allSatisfy(smile -> {
            assertThat(smile.forward()).isCloseTo(InventedDay.forward(smile.yearsToExpiry()), within(1e-7));
            assertThat(smile.discount()).isCloseTo(Math.exp(-InventedDay.RATE * smile.yearsToExpiry()), within(1e-10));
            assertThat(smile.forwardSource()).isEqualTo("parity");
        });
    }

    @Test
    void eachBadRowGetsItsOwnReason() {
        Quote unbid = day.requote(day.find(JUNE, 3500, PUT), 0, 30);
        Quote unoffered = day.requote(day.find(JUNE, 3000, PUT), 5, 0);
        Quote crossed = day.requote(day.find(JUNE, 4200, CALL), 80, 70);
        Quote negative = day.requote(day.find(JUNE, 4400, CALL), -1, 70);
        Quote notANumber = day.requote(day.find(NEXT, 4200, CALL), Double.NaN, 70);
        Quote dearerThanItsStrike = day.requote(day.find(JUNE, 2000, PUT), 2100, 2110);
        Quote stale = day.scale(day.find(NEAR, 3800, PUT), 1.5);
        Quote staleInTheMoney = day.scale(day.find(NEAR, 3700, CALL), 1.1);
        Quote fatFingered = day.find(DECEMBER, 3500, PUT);
        day.requote(fatFingered, fatFingered.bid(), 10 * fatFingered.ask());
        Quote expired = day.add("SPXW", DATE, 4000, CALL, 3, 3.2);
        Quote foreign = day.add("RUT", JUNE, 2000, CALL, 3, 3.2);

        Market market = day.market();

        assertThat(reasons(market, unbid)).containsExactly("zero-bid");
        assertThat(reasons(market, unoffered)).containsExactly("zero-ask");
        assertThat(reasons(market, crossed)).containsExactly("crossed");
        assertThat(reasons(market, negative)).containsExactly("invalid-number");
        assertThat(reasons(market, notANumber)).containsExactly("invalid-number");
        assertThat(reasons(market, dearerThanItsStrike)).containsExactly("outside-bounds");
        assertThat(reasons(market, stale)).containsExactly("stale-outlier");
        assertThat(reasons(market, staleInTheMoney)).containsExactly("parity-mismatch");
        assertThat(reasons(market, fatFingered)).containsExactly("wide-spread");
        assertThat(reasons(market, expired)).containsExactly("expired");
        assertThat(reasons(market, foreign)).containsExactly("unknown-contract");
        assertThat(market.rejected().stream().filter(row -> !row.reason().equals("zero-bid")))
                .hasSize(10);
        assertThat(market.rejected()).anyMatch(row -> row.detail().equals("SPX 2024-06-21 4200 call, 80 / 70"));
    }

    @Test
    void duplicatesThatAgreeKeepTheTightestAndOthersKeepNone() {
        Quote original = day.find(JUNE, 3900, PUT);
        Quote wider = day.add("SPX", JUNE, 3900, PUT, original.bid() - 1, original.ask() + 1);
        Quote disputed = day.find(JUNE, 3800, PUT);
        Quote rival = day.add("SPX", JUNE, 3800, PUT, disputed.ask() + 1, disputed.ask() + 1.1);

        Market market = day.market();

        assertThat(reasons(market, original)).isEmpty();
        assertThat(reasons(market, wider)).containsExactly("duplicate");
        assertThat(reasons(market, disputed)).containsExactly("conflicting-duplicate");
        assertThat(reasons(market, rival)).containsExactly("conflicting-duplicate");
    }

    @Test
    void aButterflyTooSmallToBeAnOutlierBlamesTheRightLeg() {
        for (double factor : new double[] {1.0125, 0.9875}) {
            var spoilt = new InventedDay().chain("SPX", JUNE, 4040, 3500, 4500, 10, logStrike -> 0.2);
            Quote leg = spoilt.scale(spoilt.find(JUNE, 4100, CALL), factor);

            Market market = spoilt.market();

            assertThat(reasons(market, leg)).containsExactly("strike-arbitrage");
            assertThat(market.rejected()).hasSize(1);
        }
    }

    @Test
    void aStaleWingIsCaughtByTheExpiriesAfterIt() {
        double years = InventedDay.years("SPXW", NEAR);
        day.without(contract ->
                        contract.expiry().equals(NEAR) || contract.expiry().equals(JUNE))
                .spx("SPXW", NEXT.plusDays(3), 0.18)
                .spx("SPXW", NEAR, k -> InventedDay.slice(years, 0.18).vol(k) + Math.max(0, -0.5 * k));

        Market market = day.market();

        assertThat(reasons(market, day.find(NEAR, 3000, PUT))).containsExactly("calendar-arbitrage");
        assertThat(reasons(market, day.find(NEAR, 3960, PUT))).isEmpty();
        assertThat(reasons(market, day.find(NEXT, 3000, PUT))).isEmpty();
    }

    @Test
    void forwardsStandWhenAThirdOfTheInTheMoneyQuotesAreStale() {
        var random = new SplittableRandom(3);
        for (Quote quote : List.copyOf(day.quotes)) {
            if (!ImpliedVols.isOutOfTheMoney(quote, 4003) && random.nextInt(3) == 0) {
                double move = (quote.contract().type() == CALL ? 1 : -0.3) * random.nextDouble(10, 120);
                day.requote(quote, quote.bid() + move, quote.ask() + move);
            }
        }

        assertThat(day.market().spx()).hasSize(5).allSatisfy(smile -> {
            assertThat(smile.forward()).isCloseTo(InventedDay.forward(smile.yearsToExpiry()), within(0.05));
            assertThat(smile.discount()).isCloseTo(Math.exp(-InventedDay.RATE * smile.yearsToExpiry()), within(1e-4));
        });
    }

    @Test
    void staleQuotesGoAndSoundOnesStayWhenAFifthAreStale() {
        var dense = new InventedDay().chain("SPX", JUNE, 4040, 3000, 4600, 5, InventedDay.slice(0.3, 0.18)::vol);
        var random = new SplittableRandom(4);
        List<Origin> stale = List.copyOf(dense.quotes).stream()
                .filter(quote -> ImpliedVols.isOutOfTheMoney(quote, 4040) && random.nextInt(5) == 0)
                .map(quote -> dense.scale(quote, 0.7).origin())
                .toList();

        assertThat(dense.market().rejected()).extracting(Rejection::origin).containsExactlyInAnyOrderElementsOf(stale);
    }

    @Test
    void anExpiryQuotedAtAnotherSpotIsNamed() {
        double years = InventedDay.years("SPXW", NEAR);
        day.without(contract -> contract.expiry().equals(NEAR))
                .chain("SPXW", NEAR, 4080, 2000, 6000, 20, InventedDay.slice(years, 0.18)::vol);

        assertThat(day.market().warnings()).anyMatch(text -> text.matches(".*out of line.*SPXW 2024-03-28.*"));
    }

    @Test
    void futuresCheckParityAndStandInForIt() {
        LocalDate may = LocalDate.of(2024, 5, 22);
        LocalDate july = LocalDate.of(2024, 7, 17);
        day.vix(VIX_APRIL, 19.2).vix(may, 20.1);
        day.without(contract -> contract.expiry().equals(may) && contract.type() == PUT);
        day.add("VX", VIX_APRIL, 0, FUTURE, 21, 21);
        day.add("VX", may, 0, FUTURE, 20.1, 20.1);
        day.add("VX", july, 0, FUTURE, 20.8, 20.9);

        Market market = day.market();

        assertThat(market.vix()).extracting(Smile::forwardSource).containsExactly("parity", "future", "future");
        assertThat(smile(market.vix(), VIX_APRIL).forward()).isCloseTo(19.2, within(1e-8));
        assertThat(smile(market.vix(), may).atmVol()).isCloseTo(0.8, within(1e-4));
        assertThat(smile(market.vix(), july).forward()).isCloseTo(20.85, within(1e-12));
        assertThat(smile(market.vix(), july).quotes()).isEmpty();
        assertThat(market.warnings())
                .anyMatch(text -> text.contains("VIX 2024-04-17 (19.2 against 21)"))
                .anyMatch(text -> text.contains("future stands in: VIX 2024-05-22"));
    }

    @Test
    void aLonePairGivesAForwardOnlyAtTheMoneyAndWithAWarning() {
        day.without(contract -> contract.type() == PUT
                && ((contract.expiry().equals(JUNE) && contract.strike() != 4050)
                        || (contract.expiry().equals(DECEMBER) && contract.strike() != 3000)));

        Market market = day.market();

        assertThat(smile(market.spx(), JUNE).forward())
                .isCloseTo(InventedDay.forward(InventedDay.years("SPX", JUNE)), within(1e-6));
        assertThat(market.warnings())
                .anyMatch(text -> text.matches("The forward rests on a single strike.*: SPX 2024-06-21"))
                .anyMatch(text -> text.endsWith("agree on a forward: SPX 2024-12-20"));
    }

    @Test
    void aTableKeepsItsTotalVarianceOnOurClock() {
        var tabled = new InventedDay();
        for (int i = 0; i < 9; i++) {
            double forward = i == 8 ? 4100 : 4010;
            tabled.table.add(
                    new VolQuote("SPX", NEXT, 3800 + 50 * i, 0.19, 0.21, forward, 23.0 / 252, new Origin("t.csv", i)));
        }

        Market market = tabled.market();

        Smile smile = market.spx().get(0);
        SmileQuote quote = smile.quotes().get(0);
        assertThat(smile.forward()).isEqualTo(4010);
        assertThat(smile.yearsToExpiry()).isCloseTo((32 - 1.0 / 24) / 365, within(1e-12));
        assertThat(quote.bidVol() * quote.bidVol() * smile.yearsToExpiry())
                .isCloseTo(0.19 * 0.19 * 23 / 252, within(1e-15));
        assertThat(market.rejectedByReason()).containsOnlyKeys("forward-mismatch");
    }

    @Test
    void anExpiryWithNothingNearTheMoneyIsSetAside() {
        day.without(contract -> contract.expiry().equals(JUNE) && contract.strike() > 3000);

        Market market = day.market();

        assertThat(market.spx()).hasSize(4);
        assertThat(reasons(market, day.find(JUNE, 2900, PUT))).containsExactly("unusable-expiry");
        assertThat(market.warnings()).anyMatch(text -> text.endsWith("near the money: SPX 2024-06-21"));
    }

    @Test
    void refusesADayWithoutBidsAndSaysSo() {
        List.copyOf(day.quotes).forEach(quote -> day.requote(quote, 0, quote.ask()));

        assertThatThrownBy(day::market)
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("every bid is zero")
                .hasMessageContaining("day.csv, line 2");
    }

    @Test
    void refusesFuturesAloneAndTooManyExpiries() {
        var futures = new InventedDay();
        futures.add("VX", VIX_APRIL, 0, FUTURE, 21, 21);
        for (int days = 1; days < 700; days++) {
            day.add("SPXW", DATE.plusDays(days), 4000, CALL, 1, 2);
        }

        assertThatThrownBy(futures::market).hasMessageContaining("holds no options");
        assertThatThrownBy(day::market).hasMessageContaining("the limit is 400");
    }
}
