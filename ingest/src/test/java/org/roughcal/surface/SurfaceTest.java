package org.roughcal.surface;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.roughcal.surface.InventedDay.DATE;
import static org.roughcal.surface.InventedDay.JUNE;
import static org.roughcal.surface.InventedDay.MARCH;
import static org.roughcal.surface.InventedDay.NEAR;
import static org.roughcal.surface.InventedDay.NEXT;
import static org.roughcal.surface.InventedDay.VIX_APRIL;

import java.time.LocalDate;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.roughcal.black.Black;
import org.roughcal.market.EssviSlice;
import org.roughcal.market.ForwardVarianceCurve;
import org.roughcal.market.ForwardVarianceGap;
import org.roughcal.market.Market;
import org.roughcal.market.VarianceSwap;

class SurfaceTest {
    @Test
    void bothFormsRecoverTheSurfaceBehindTheQuotes() {
        Market market = InventedDay.usual().market();

        assertThat(market.essvi().rmse()).isLessThan(1e-4);
        assertThat(market.essvi().globalRmse()).isLessThan(1e-4);
        assertThat(market.essvi().global().get("eta")).isCloseTo(1.1, within(0.01));
        assertThat(market.essvi().global().get("lambda")).isCloseTo(0.45, within(0.002));
        for (VarianceSwap swap : market.varianceSwaps()) {
            double truth = VarianceSwaps.totalVariance(InventedDay.slice(swap.yearsToExpiry(), 0.18));
            assertThat(swap.vol()).isCloseTo(Math.sqrt(truth / swap.yearsToExpiry()), within(3e-4));
        }
        MarketChecks.assertSound(market);
    }

    @Test
    void theClosedFormSwapAgreesWithItsCheckValueAndWithReplication() {
        var slice = new EssviSlice(1, 0.04, -0.7, 5);

        assertThat(VarianceSwaps.totalVariance(slice)).isCloseTo(0.0607659963900058, within(1e-15));
        assertThat(Replication.whole(slice::vol, -2)).isCloseTo(0.0607659963900058, within(1e-7));
    }

    /** In a mixture of lognormals the swap is the mean of the variances, and the wings are not eSSVI's. */
    @Test
    void theSwapFollowsTheQuotesWhereEssviCannot() {
        double years = InventedDay.years("SPX", JUNE);
        Market market = new InventedDay()
                .spx("SPX", JUNE, k -> {
                    double strike = Math.exp(k);
                    double price = 0.9 * Black.timeValue(1, strike, years, 0.1)
                            + 0.1 * Black.timeValue(1, strike, years, 0.45);
                    return Black.impliedVol(1, strike, years, price);
                })
                .market();

        double truth = Math.sqrt(0.9 * 0.1 * 0.1 + 0.1 * 0.45 * 0.45);
        assertThat(market.varianceSwaps().get(0).vol()).isCloseTo(truth, within(5e-4));
    }

    @Test
    void anExpiryListedLessDeeplyBorrowsItsNeighboursWing() {
        var day = new InventedDay();
        for (String root : List.of("SPX", "SPXW")) {
            EssviSlice slice = InventedDay.slice(InventedDay.years(root, JUNE), 0.18);
            day.spx(root, JUNE, k -> slice.vol(k) + 0.2 * Math.max(0, -0.4 - k));
        }
        List<VarianceSwap> full = day.market().varianceSwaps();

        Market cut = day.without(contract -> contract.root().equals("SPXW") && contract.strike() < 2900)
                .market();

        VarianceSwap swap = cut.varianceSwaps().get(1);
        assertThat(swap.vol()).isCloseTo(full.get(1).vol(), within(2e-4));
        assertThat(swap.vol() - swap.essviVol()).isGreaterThan(0.003);
    }

    @Test
    void flatVolGivesItselfAsIndexCurveAndGap() {
        var day = new InventedDay().vix(VIX_APRIL, 19);
        for (LocalDate expiry : List.of(NEAR, NEXT, JUNE)) {
            day.spx("SPXW", expiry, logStrike -> 0.2);
        }

        Market market = day.market();

        assertThat(market.vixIndex()).isCloseTo(20, within(0.03));
        assertThat(DoubleStream.of(market.xi0().variances()))
                .allSatisfy(variance -> assertThat(variance).isCloseTo(0.04, within(1e-4)));
        ForwardVarianceGap gap = market.gaps().get(0);
        assertThat(gap.fromSpx()).isCloseTo(20, within(0.02));
        assertThat(gap.fromVix()).isCloseTo(19 * Math.exp(0.5 * 0.64 * gap.yearsToExpiry()), within(0.005));
    }

    @Test
    void aChainWithoutWingsWarnsInsteadOfGivingAnIndex() {
        Market market = InventedDay.usual()
                .without(contract -> Math.abs(contract.strike() - 4000) > 150)
                .market();

        assertThat(market.vixIndex()).isNull();
        assertThat(market.warnings())
                .anyMatch(text -> text.startsWith("No VIX index: the wings are missing"))
                .anyMatch(text -> text.startsWith("Wings are missing"));
    }

    @Test
    void strikesTooFarApartGiveNoIndex() {
        Market market = InventedDay.usual()
                .without(contract -> contract.strike() % 200 != 0)
                .market();

        assertThat(market.vixIndex()).isNull();
        assertThat(market.warnings()).anyMatch(text -> text.contains("so far apart"));
    }

    @Test
    void theIndexSaysWhenItCannotUseCboesExpiries() {
        Market bracketed = new InventedDay()
                .spx("SPX", MARCH, logStrike -> 0.2)
                .spx("SPX", LocalDate.of(2024, 4, 19), logStrike -> 0.2)
                .market();
        Market distant = new InventedDay().spx("SPX", JUNE, 0.2).market();

        assertThat(bracketed.vixIndex()).isCloseTo(20, within(0.05));
        assertThat(bracketed.warnings()).anyMatch(text -> text.endsWith("from: SPX 2024-03-15, SPX 2024-04-19"));
        assertThat(distant.vixIndex()).isNull();
        assertThat(distant.warnings()).anyMatch(text -> text.contains("around 30 days"));
    }

    @Test
    void vixOptionsAloneGiveTheirSmilesAndACurve() {
        Market market = new InventedDay().vix(VIX_APRIL, 19).market();

        double years = market.vix().get(0).yearsToExpiry();
        assertThat(market.spx()).isEmpty();
        assertThat(market.vixIndex()).isNull();
        assertThat(market.xi0().variance(0.1)).isCloseTo(0.19 * 0.19 * Math.exp(0.64 * years), within(2e-5));
        assertThat(market.warnings()).anyMatch(text -> text.startsWith("No usable SPX options"));
    }

    @Test
    void noiseWithinTheToleranceLeavesNoSpikeBetweenExpiriesHoursApart() {
        double[] years = {0.1, 0.2, 0.2007, 0.3, 0.5, 0.5007};
        double[] vols = {0.2, 0.1993, 0.2007, 0.2, 0.1995, 0.2005};

        ForwardVarianceCurve curve = SmoothCurve.repricing(years, vols);

        assertThat(DoubleStream.of(curve.variances()))
                .allSatisfy(variance -> assertThat(variance).isCloseTo(0.04, within(4e-4)));
    }

    @Test
    void aSmoothTermStructureGivesBackItsForwardVariance() {
        double[] years = DoubleStream.iterate(0.01, t -> t < 3, t -> 1.25 * t).toArray();
        double[] vols = DoubleStream.of(years)
                .map(t -> Math.sqrt(0.05 - 0.03 * (1 - Math.exp(-3 * t)) / (3 * t)))
                .toArray();

        ForwardVarianceCurve curve = SmoothCurve.repricing(years, vols);

        for (double t = 0; t < 2; t += 0.01) {
            assertThat(Math.sqrt(curve.variance(t)))
                    .isCloseTo(Math.sqrt(0.05 - 0.03 * Math.exp(-3 * t)), within(0.0025));
        }
    }

    @Test
    void holdsFromCalmToPanic() {
        for (double atmVol : new double[] {0.05, 0.9}) {
            var day = new InventedDay();
            for (int days : new int[] {1, 2, 4, 7, 30, 200, 1800}) {
                day.spx("SPXW", DATE.plusDays(days), atmVol);
            }

            Market market = day.market();

            assertThat(market.essvi().rmse()).isLessThan(0.002 * atmVol);
            MarketChecks.assertSound(market);
        }
    }
}
