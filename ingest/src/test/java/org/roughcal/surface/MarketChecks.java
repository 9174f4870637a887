package org.roughcal.surface;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.roughcal.market.EssviSlice;
import org.roughcal.market.Market;
import org.roughcal.market.Smile;
import org.roughcal.market.VarianceSwap;
import org.roughcal.quote.Quote;
import org.roughcal.quote.Rejection;

/** What must hold of every market, checked without the conditions that the fit imposes. */
final class MarketChecks {
    private MarketChecks() {}

    static void assertSound(Market market) {
        assertNoArbitrage(market.essvi().slices());
        if (!market.spx().isEmpty()) {
            Map<String, Double> global = market.essvi().global();
            var form = new GlobalForm(
                    global.get("eta"), global.get("lambda"), global.get("A"), global.get("B"), global.get("C"));
            assertNoArbitrage(market.essvi().slices().stream()
                    .map(slice -> form.slice(slice.yearsToExpiry(), slice.theta()))
                    .toList());
        }
        for (VarianceSwap swap : market.varianceSwaps()) {
            assertThat(Math.sqrt(market.xi0().meanVariance(0, swap.yearsToExpiry())))
                    .isCloseTo(swap.vol(), within(0.001));
            assertThat(Math.sqrt(market.essviXi0().meanVariance(0, swap.yearsToExpiry())))
                    .isCloseTo(swap.essviVol(), within(0.001));
        }
    }

    /** Durrleman's density condition by finite differences, and rising total variance, on a dense grid. */
    static void assertNoArbitrage(List<EssviSlice> slices) {
        double leastDensity = 1;
        double leastRise = 1;
        for (int i = 0; i < slices.size(); i++) {
            EssviSlice slice = slices.get(i);
            for (double u = -7; u <= 7; u += 0.01) {
                double k = 0.1 * Math.sqrt(slice.theta()) * Math.sinh(u);
                double h = 1e-3 * Math.sqrt(slice.theta()) + 1e-4 * Math.abs(k);
                double w = slice.totalVariance(k);
                double slope = (slice.totalVariance(k + h) - slice.totalVariance(k - h)) / (2 * h);
                double bend = (slice.totalVariance(k + h) - 2 * w + slice.totalVariance(k - h)) / (h * h);
                double density = Math.pow(1 - k * slope / (2 * w), 2) - slope * slope / 4 * (1 / w + 0.25) + bend / 2;
                leastDensity = Math.min(leastDensity, density);
                leastRise =
                        i == 0 ? 1 : Math.min(leastRise, w / slices.get(i - 1).totalVariance(k) - 1);
            }
        }
        assertThat(leastDensity).as("butterfly").isGreaterThan(-1e-7);
        assertThat(leastRise).as("calendar").isGreaterThan(-1e-12);
    }

    static List<String> reasons(Market market, Quote quote) {
        return market.rejected().stream()
                .filter(row -> row.origin().equals(quote.origin()))
                .map(Rejection::reason)
                .toList();
    }

    /** The first smile of that day. */
    static Smile smile(List<Smile> smiles, LocalDate expiry) {
        return smiles.stream()
                .filter(smile -> smile.expiry().equals(expiry))
                .findFirst()
                .orElseThrow();
    }
}
