package org.roughcal.surface;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.roughcal.input.BadInputException;
import org.roughcal.market.EssviSlice;
import org.roughcal.market.Market;
import org.roughcal.quote.Contract;
import org.roughcal.quote.Quote;
import org.roughcal.quote.Rejection;

class SurfacePropertiesTest {
    private static final double[] ODD_NUMBERS = {
        0, -1, 1e-300, 1e-9, 0.05, 1e6, 1e300, Double.NaN, Double.POSITIVE_INFINITY
    };

    /** Draws slices under the conditions that the fit imposes, often right on their edge. */
    @Property(tries = 200, seed = "1", shrinking = ShrinkingMode.OFF)
    void anyLegalEssviIsFreeOfArbitrage(@ForAll long seed) {
        var random = new Random(seed);
        List<EssviSlice> slices = new ArrayList<>();
        double theta = Math.exp(random.nextDouble(-11, -1));
        double right = 0;
        double left = 0;
        double phi = Double.POSITIVE_INFINITY;
        for (int attempt = 0; attempt < 200 && slices.size() < 5; attempt++) {
            double nextTheta = theta * Math.exp(random.nextDouble(0, 1.5));
            double rho = random.nextDouble(-0.995, 0.995);
            double steeper = 1 + Math.abs(rho);
            double least = Math.max(right / (1 + rho), left / (1 - rho));
            double most = Math.min(phi * nextTheta, Math.min(4 / steeper, Math.sqrt(4 * nextTheta / steeper)));
            if (least < most) {
                double psi = least + (most - least) * Math.max(1e-6, Math.min(1, random.nextDouble(-0.3, 1.3)));
                theta = nextTheta;
                phi = psi / theta;
                right = psi * (1 + rho);
                left = psi * (1 - rho);
                slices.add(new EssviSlice(slices.size() + 1, theta, rho, phi));
            }
        }

        MarketChecks.assertNoArbitrage(slices);
    }

    @Property(tries = 15, seed = "2", shrinking = ShrinkingMode.OFF)
    void rowOrderNeverMatters(@ForAll long seed) {
        var random = new Random(seed);
        InventedDay day = spoilt(random, 0.05);
        Market first = day.market();
        Collections.shuffle(day.quotes, random);

        Market second = day.market();

        assertThat(withoutRows(second)).isEqualTo(withoutRows(first));
        assertThat(second.rejectedByReason()).isEqualTo(first.rejectedByReason());
    }

    @Property(tries = 80, seed = "3", shrinking = ShrinkingMode.OFF)
    void spoiltQuotesGiveASoundMarketOrAClearError(@ForAll long seed) {
        var random = new Random(seed);
        InventedDay day = spoilt(random, random.nextDouble());
        double keptShare = Math.exp(random.nextDouble(-3, 1));
        day.without(contract -> random.nextDouble() > keptShare);
        try {
            Market market = day.market();
            MarketChecks.assertSound(market);
            assertThat(market.rejected()).extracting(Rejection::origin).doesNotHaveDuplicates();
        } catch (BadInputException refusal) {
            assertThat(refusal).hasMessageStartingWith("No usable option quotes on 2024-03-04");
        }
    }

    @Property(tries = 40, seed = "4", shrinking = ShrinkingMode.OFF)
    void smilesFullOfArbitrageStillGiveASoundSurface(@ForAll long seed) {
        var random = new Random(seed);
        var day = new InventedDay();
        for (int days = 1 + random.nextInt(20); days < 2000; days += 7 + random.nextInt(3 * days)) {
            double level = Math.exp(random.nextDouble(-2.8, 0));
            double skew = random.nextDouble(-4, 1);
            double bend = random.nextDouble(-1, 8);
            day.spx("SPXW", InventedDay.DATE.plusDays(days), k -> level * Math.exp(Math.tanh(k * (skew + bend * k))));
        }

        MarketChecks.assertSound(day.market());
    }

    private static InventedDay spoilt(Random random, double share) {
        InventedDay day = InventedDay.usual().vix(InventedDay.VIX_APRIL, 19);
        int count = day.quotes.size();
        for (int i = 0; i < count; i++) {
            if (random.nextDouble() >= share) {
                continue;
            }
            Quote quote = day.quotes.get(i);
            Contract contract = quote.contract();
            double odd = ODD_NUMBERS[random.nextInt(ODD_NUMBERS.length)];
            double factor = Math.exp(random.nextGaussian() * Math.exp(random.nextDouble(-5, 1)));
            double bid = factor * quote.bid();
            double ask = factor * quote.ask();
            switch (random.nextInt(5)) {
                case 0 -> day.add(contract.root(), contract.expiry(), contract.strike(), contract.type(), bid, ask);
                case 1 -> day.add(contract.root(), contract.expiry(), odd, contract.type(), bid, ask);
                case 2 -> day.requote(quote, odd, ask);
                case 3 -> day.requote(quote, bid, odd);
                default -> day.requote(quote, bid, ask);
            }
        }
        return day;
    }

    private static Market withoutRows(Market market) {
        return new Market(
                market.date(),
                market.valuationTime(),
                market.spx(),
                market.vix(),
                market.essvi(),
                market.varianceSwaps(),
                market.xi0(),
                market.essviXi0(),
                market.vixIndex(),
                market.gaps(),
                List.of(),
                market.warnings());
    }
}
