package org.roughcal.surface;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.roughcal.market.CoreWindow;
import org.roughcal.market.Smile;
import org.roughcal.market.SmileQuote;

/**
 * The quotes that one eSSVI slice is fitted to: those of core moneyness, weighted down where the spread is wide.
 *
 * <p>A slice is written as θ and its wing slopes, right = θφ(1 + ρ) and left = θφ(1 − ρ), in whose logarithms the
 * conditions against arbitrage are linear or nearly so.
 */
final class SliceTarget {
    private static final int MIN_QUOTES = 5;
    private static final double TIGHT_RELATIVE_HALF_SPREAD = 0.03;
    private static final double WEIGHT_OUTSIDE_CORE_EXPIRIES = 0.1;

    private final double years;
    private final double atmVol;
    private final double[] logStrikes;
    private final double[] vols;
    private final double[] weights;

    /** Receives one quote's error in vol, with its derivatives in ln θ, ln right and ln left. */
    interface Errors {
        void add(double weight, double error, double[] gradient);
    }

    /** Weights are per squared vol point at an at-the-money vol of {@code usualVol}, whatever the regime. */
    SliceTarget(LocalDate date, Smile smile, double usualVol) {
        years = smile.yearsToExpiry();
        atmVol = smile.atmVol();
        List<SmileQuote> quotes = coreMoneyness(smile, atmVol * Math.sqrt(years));
        logStrikes = new double[quotes.size()];
        vols = new double[quotes.size()];
        weights = new double[quotes.size()];
        double unit = 0.05 * usualVol;
        double share = (CoreWindow.SPX.covers(date, smile) ? 1 : WEIGHT_OUTSIDE_CORE_EXPIRIES) / quotes.size();
        for (int i = 0; i < vols.length; i++) {
            SmileQuote quote = quotes.get(i);
            double width = 0.5 * (quote.askVol() - quote.bidVol()) / (TIGHT_RELATIVE_HALF_SPREAD * atmVol);
            logStrikes[i] = smile.logStrike(quote);
            vols[i] = quote.midVol();
            weights[i] = share / (unit * unit * (1 + width * width));
        }
    }

    double years() {
        return years;
    }

    double atmTotalVariance() {
        return atmVol * atmVol * years;
    }

    void errors(double theta, double right, double left, Errors errors) {
        double psi = 0.5 * (right + left);
        double tilt = 0.5 * (right - left);
        double[] gradient = new double[3];
        for (int i = 0; i < vols.length; i++) {
            double k = logStrikes[i];
            double root = Math.sqrt(psi * psi * k * k + 2 * tilt * theta * k + theta * theta);
            double vol = Math.sqrt(0.5 * (theta + tilt * k + root) / years);
            double scale = 0.25 / (vol * years * root);
            double byPsi = scale * psi * k * k;
            double byTilt = scale * k * (root + theta);
            gradient[0] = scale * theta * (root + tilt * k + theta);
            gradient[1] = 0.5 * right * (byPsi + byTilt);
            gradient[2] = 0.5 * left * (byPsi - byTilt);
            errors.add(weights[i], vol - vols[i], gradient);
        }
    }

    private static List<SmileQuote> coreMoneyness(Smile smile, double deviation) {
        List<SmileQuote> core = new ArrayList<>();
        for (SmileQuote quote : smile.quotes()) {
            double moneyness = smile.logStrike(quote) / deviation;
            if (moneyness >= CoreWindow.SPX.minMoneyness() && moneyness <= CoreWindow.SPX.maxMoneyness()) {
                core.add(quote);
            }
        }
        return core.size() >= MIN_QUOTES ? core : smile.quotes();
    }
}
