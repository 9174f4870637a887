package org.roughcal.black;

import static org.roughcal.black.MillsRatio.ROOT_TWO_PI;

import org.hipparchus.util.FastMath;

/**
 * Undiscounted Black prices and implied vols, for positive forwards.
 *
 * <p>With deviation s = vol·√T, h = |ln(K/F)| / s and t = s/2, the out-of-the-money price is √(FK) · exp(−(h² +
 * t²)/2) / √(2π) · (M(h − t) − M(h + t)), where M is Mills' ratio. Working with its logarithm keeps full relative
 * precision however small the price.
 */
public final class Black {
    private static final int MAX_ITERATIONS = 60;
    // The iteration has order four, so the error left after a step this small is below rounding.
    private static final double LAST_RELATIVE_STEP = 5e-5;

    private Black() {}

    /** The call's price. */
    public static double call(double forward, double strike, double years, double vol) {
        return Math.max(forward - strike, 0) + timeValue(forward, strike, years, vol);
    }

    /** The put's price. */
    public static double put(double forward, double strike, double years, double vol) {
        return Math.max(strike - forward, 0) + timeValue(forward, strike, years, vol);
    }

    /** The price of whichever of the call and the put is out of the money. */
    public static double timeValue(double forward, double strike, double years, double vol) {
        double deviation = vol * Math.sqrt(years);
        if (deviation <= 0 || strike <= 0) {
            return 0;
        }
        double h = distance(forward, strike) / deviation;
        double t = 0.5 * deviation;
        double density = Math.sqrt(forward * strike) * FastMath.exp(-0.5 * (h * h + t * t)) / ROOT_TWO_PI;
        if (t - h > 0.5) {
            return Math.min(forward, strike) - density * (MillsRatio.at(t - h) + MillsRatio.at(t + h));
        }
        return density * MillsRatio.drop(h, t);
    }

    /** The derivative of either price in the vol. */
    public static double vega(double forward, double strike, double years, double vol) {
        double deviation = vol * Math.sqrt(years);
        if (strike <= 0 || (deviation <= 0 && strike != forward)) {
            return 0;
        }
        double h = strike == forward ? 0 : distance(forward, strike) / deviation;
        double t = 0.5 * deviation;
        return Math.sqrt(forward * strike * years) * FastMath.exp(-0.5 * (h * h + t * t)) / ROOT_TWO_PI;
    }

    /** The vol of a call price: zero at or below intrinsic value, NaN at or above the forward. */
    public static double impliedCallVol(double forward, double strike, double years, double price) {
        return impliedVol(forward, strike, years, price - Math.max(forward - strike, 0));
    }

    /** The vol of a put price: zero at or below intrinsic value, NaN at or above the strike. */
    public static double impliedPutVol(double forward, double strike, double years, double price) {
        return impliedVol(forward, strike, years, price - Math.max(strike - forward, 0));
    }

    /** The inverse of {@link #timeValue}: zero for no time value, NaN at or above the bound min(F, K). */
    public static double impliedVol(double forward, double strike, double years, double timeValue) {
        if (timeValue <= 0) {
            return 0;
        }
        double bound = Math.min(forward, strike);
        if (!(timeValue < bound && years > 0)) {
            return Double.NaN;
        }
        double distance = distance(forward, strike);
        double scale = Math.sqrt(forward * strike);
        double deviation;
        if (timeValue <= 0.5 * bound) {
            double price = Math.max(timeValue / scale, Double.MIN_VALUE);
            deviation = solve(distance, price, false, smallPriceGuess(distance, price));
        } else {
            double room = bound - timeValue;
            double d1 = 0.8 * Math.sqrt(2 * FastMath.log(bound / room)) - 0.3;
            deviation = solve(distance, room / scale, true, d1 + Math.sqrt(d1 * d1 + 2 * distance));
        }
        return deviation / Math.sqrt(years);
    }

    /** The standard normal distribution function, with full relative precision in the lower tail. */
    public static double normalCdf(double x) {
        double tail = normalPdf(x) * MillsRatio.at(Math.abs(x));
        return x < 0 ? tail : 1 - tail;
    }

    /** The standard normal density. */
    public static double normalPdf(double x) {
        return FastMath.exp(-0.5 * x * x) / ROOT_TWO_PI;
    }

    /** |ln(K/F)|, with the rounding of the quotient put back. */
    private static double distance(double forward, double strike) {
        double ratio = strike / forward;
        return Math.abs(FastMath.log(ratio) + Math.fma(-ratio, forward, strike) / strike);
    }

    /** A rough inverse of Bachelier's formula, which has the right limits at the money and far from it. */
    private static double smallPriceGuess(double distance, double price) {
        if (distance < 1e-3 * price) {
            return ROOT_TWO_PI * price;
        }
        double u = logRatio(price + distance, price);
        return distance * Math.sqrt(5.6 + 0.49 * u) / u;
    }

    /** Householder's third-order method on the log of the price, or of its room below the upper bound. */
    private static double solve(double distance, double target, boolean fromBound, double guess) {
        double deviation = guess;
        for (int i = 0; i < MAX_ITERATIONS; i++) {
            double h = distance / deviation;
            double t = 0.5 * deviation;
            double mills = fromBound ? MillsRatio.at(t - h) + MillsRatio.at(t + h) : MillsRatio.drop(h, t);
            double miss = logRatio(mills / ROOT_TWO_PI, target) - 0.5 * (h * h + t * t);
            // Derivatives are in units of the deviation, the higher ones divided by the first.
            double slope = (fromBound ? -deviation : deviation) / mills;
            double second = h * h - t * t - slope;
            double third = second * (second - slope) - 3 * h * h - t * t;
            double newton = -miss / slope;
            double factor = (1 + 0.5 * second * newton) / (1 + newton * (second + third * newton / 6));
            double step = Math.max(-0.5, Math.min(1, factor > 0.5 && factor < 2 ? newton * factor : newton));
            deviation += deviation * step;
            if (!(Math.abs(step) > LAST_RELATIVE_STEP)) {
                break;
            }
        }
        return deviation;
    }

    private static double logRatio(double numerator, double denominator) {
        return denominator > 1e-290
                ? FastMath.log(numerator / denominator)
                : FastMath.log(numerator) - FastMath.log(denominator);
    }
}
