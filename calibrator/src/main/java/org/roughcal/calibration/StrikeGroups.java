package org.roughcal.calibration;

import java.util.stream.IntStream;
import org.roughcal.market.Smile;
import org.roughcal.market.SmileQuote;

/** One smile's quotes in about a dozen runs of neighbours. The search prices one strike for each run. */
final class StrikeGroups {
    private static final int GROUPS = 12;
    /** Options further out than this many deviations are beyond what a small simulation resolves. */
    private static final double RESOLVED_DEVIATIONS = 4.2;

    private final Smile smile;
    private final int[] starts;
    private final double[] logStrikes;
    private final double[] midVols;

    StrikeGroups(Smile smile) {
        this.smile = smile;
        double[] all = smile.quotes().stream().mapToDouble(smile::logStrike).toArray();
        IntStream.Builder bounds = IntStream.builder();
        int previous = -1;
        for (int quote = 0; quote < all.length; quote++) {
            int group = Math.min(GROUPS - 1, (int) (GROUPS * (all[quote] - all[0]) / (all[all.length - 1] - all[0])));
            if (group != previous) {
                bounds.add(quote);
            }
            previous = group;
        }
        starts = bounds.add(all.length).build().toArray();
        logStrikes = means(all);
        midVols = means(smile.quotes().stream().mapToDouble(SmileQuote::midVol).toArray());
    }

    double[] logStrikes() {
        return logStrikes.clone();
    }

    /**
     * Each group's vol error, weighted so that the squares add up to the smile's mean square.
     *
     * @param vols the model's, either one for each group or one for each quote
     */
    double[] errors(double[] vols) {
        double[] errors = vols.length == midVols.length ? vols.clone() : means(vols);
        for (int group = 0; group < errors.length; group++) {
            // A soft floor, since a vol drops to zero all at once when the last path leaves the money.
            double floor = Math.min(
                    0.6 * midVols[group],
                    Math.abs(logStrikes[group]) / (RESOLVED_DEVIATIONS * Math.sqrt(smile.yearsToExpiry())));
            double vol = errors[group] >= 1.25 * floor
                    ? errors[group]
                    : errors[group] <= 0.75 * floor
                            ? floor
                            : floor + (errors[group] - 0.75 * floor) * (errors[group] - 0.75 * floor) / floor;
            errors[group] = (vol - midVols[group])
                    * Math.sqrt((starts[group + 1] - starts[group])
                            / (double) smile.quotes().size());
        }
        return errors;
    }

    private double[] means(double[] values) {
        double[] means = new double[starts.length - 1];
        for (int group = 0; group < means.length; group++) {
            for (int quote = starts[group]; quote < starts[group + 1]; quote++) {
                means[group] += values[quote];
            }
            means[group] /= starts[group + 1] - starts[group];
        }
        return means;
    }
}
