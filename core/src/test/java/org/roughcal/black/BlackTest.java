package org.roughcal.black;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.hipparchus.special.Erf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BlackTest {
    /** The prices are the textbook formula in 60-digit arithmetic. */
    @ParameterizedTest
    @CsvSource({
        "100, 100, 1, 0.2, 7.9655674554057967",
        "100, 100.01, 0.0001, 0.05, 0.015345709180902849",
        "4000, 3000, 0.01, 0.3, 4.7010656078327342e-21",
        "4000, 9000, 0.02, 0.2, 2.611886068748641e-180",
        "20, 60, 0.1, 1.5, 0.056089161153393388",
        "100, 80, 4, 2.5, 78.890073495050941",
        "100, 0.001, 2, 0.8, 3.739067784961492e-26",
        "100, 104, 0.25, 0.12, 0.94467073384520904",
    })
    void matchesHighPrecisionPrices(double forward, double strike, double years, double vol, double price) {
        assertThat(Black.timeValue(forward, strike, years, vol) / price).isCloseTo(1, within(3e-13));
        assertThat(Black.impliedVol(forward, strike, years, price) / vol).isCloseTo(1, within(2e-15));
    }

    @Test
    void recoversTheVolOfAnyPriceHoweverTiny() {
        var random = new SplittableRandom(1);
        double worst = 0;
        for (int i = 0; i < 200_000; i++) {
            double vol = Math.exp(random.nextDouble(-9, 1.4));
            double moneyness = random.nextDouble(-1, 1) * Math.exp(random.nextDouble(-8, 3.5));
            double strike = 100 * Math.exp(moneyness * vol);
            double price = Black.timeValue(100, strike, 1, vol);
            worst = Math.max(worst, Math.abs(Black.impliedVol(100, strike, 1, price) / vol - 1));
        }
        assertThat(worst).isLessThan(5e-15);
    }

    @Test
    void invertsPricesAtBothEndsOfTheirRange() {
        for (double price : new double[] {1e-305, 1e-100, 49.999, 50.001, 99.9999999}) {
            double vol = Black.impliedVol(100, 130, 1, price);
            assertThat(Black.call(100, 130, 1, vol) / price).isCloseTo(1, within(1e-11));
        }
    }

    @Test
    void marksPricesOutsideTheirBounds() {
        assertThat(Black.impliedCallVol(100, 90, 1, 10)).isZero();
        assertThat(Black.impliedPutVol(100, 110, 1, 9)).isZero();
        assertThat(Black.impliedCallVol(100, 90, 1, 100)).isNaN();
        assertThat(Black.impliedPutVol(100, 90, 1, 91)).isNaN();
        assertThat(Black.impliedVol(100, 90, 1, Double.NaN)).isNaN();
    }

    @Test
    void keepsParityAndIntrinsicValue() {
        assertThat(Black.call(100, 90, 2, 0.3) - Black.put(100, 90, 2, 0.3)).isCloseTo(10, within(1e-13));
        assertThat(Black.call(100, 90, 1, 0)).isEqualTo(10);
        assertThat(Black.put(100, 100, 0, 0.2)).isZero();
    }

    @Test
    void vegaIsTheSlopeInVol() {
        double slope = (Black.call(100, 120, 0.5, 0.30001) - Black.call(100, 120, 0.5, 0.29999)) / 2e-5;
        assertThat(Black.vega(100, 120, 0.5, 0.3)).isCloseTo(slope, within(1e-7));
    }

    @Test
    void normalCdfMatchesTheErrorFunction() {
        for (double x = -30; x < 8; x += 0.0137) {
            assertThat(Black.normalCdf(x) / (0.5 * Erf.erfc(-x / Math.sqrt(2)))).isCloseTo(1, within(1e-12));
        }
        assertThat(Black.normalCdf(Double.NEGATIVE_INFINITY)).isZero();
        assertThat(Black.normalCdf(Double.POSITIVE_INFINITY)).isOne();
    }
}
