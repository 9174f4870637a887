package org.roughcal.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealVector;
import org.hipparchus.util.FastMath;
import org.roughcal.market.AtmShape;
import org.roughcal.market.Smile;
import org.roughcal.market.SmileQuote;
import org.roughcal.model.Prices;
import org.roughcal.run.AtmTarget;

/** The ATM level, skew and curvature of a day's smiles, measured by a local polynomial fit. */
final class AtmTargets {
    static final String SPX = "SPX";
    static final String VIX = "VIX";
    private static final double BANDWIDTH_DEVIATIONS = 0.6;
    private static final int QUOTES_FOR_A_CUBIC = 8;

    private AtmTargets() {}

    /** The shape of the quotes' mid vols. */
    static AtmShape ofMarket(Smile smile) {
        return measure(
                smile,
                smile.forward(),
                smile.quotes().stream().mapToDouble(SmileQuote::midVol).toArray());
    }

    /** Market and model for every expiry with quotes, measured in the same way. */
    static List<AtmTarget> of(CoreQuotes core, Prices prices) {
        List<AtmTarget> targets = new ArrayList<>();
        for (int expiry = 0; expiry < core.spx().size(); expiry++) {
            Smile smile = core.spx().get(expiry);
            targets.add(target(
                    SPX,
                    smile,
                    measure(smile, smile.forward(), prices.spx().get(expiry).values())));
        }
        for (int expiry = 0; core.hasVixOptions() && expiry < core.vix().size(); expiry++) {
            Smile smile = core.vix().get(expiry);
            Prices.Vix priced = prices.vix().get(expiry);
            targets.add(target(
                    VIX, smile, measure(smile, priced.future(), priced.vols().values())));
        }
        return targets;
    }

    static AtmTarget target(String underlying, Smile smile, AtmShape model) {
        return new AtmTarget(underlying, smile.expiry(), smile.yearsToExpiry(), ofMarket(smile), model);
    }

    private static AtmShape measure(Smile smile, double forward, double[] vols) {
        double[] logStrikes = smile.quotes().stream()
                .mapToDouble(quote -> FastMath.log(quote.strike() / forward))
                .toArray();
        double[] distances = Arrays.stream(logStrikes).map(Math::abs).sorted().toArray();
        // Where strikes are sparse, the window widens to take in the nearest five.
        double bandwidth =
                Math.max(BANDWIDTH_DEVIATIONS * smile.atmVol() * Math.sqrt(smile.yearsToExpiry()), distances[4] / 1.5);
        int terms = Arrays.stream(distances)
                                .filter(distance -> distance < 2 * bandwidth)
                                .count()
                        >= QUOTES_FOR_A_CUBIC
                ? 4
                : 3;
        double[][] design = new double[vols.length][terms];
        double[] weighted = new double[vols.length];
        for (int quote = 0; quote < vols.length; quote++) {
            double scaled = logStrikes[quote] / bandwidth;
            double weight = FastMath.exp(-scaled * scaled / 4);
            weighted[quote] = weight * vols[quote];
            for (int power = 0; power < terms; power++) {
                design[quote][power] = weight * FastMath.pow(scaled, power);
            }
        }
        RealVector fit = new QRDecomposition(new Array2DRowRealMatrix(design, false))
                .getSolver()
                .solve(new ArrayRealVector(weighted, false));
        return new AtmShape(
                fit.getEntry(0), fit.getEntry(1) / bandwidth, 2 * fit.getEntry(2) / (bandwidth * bandwidth));
    }
}
