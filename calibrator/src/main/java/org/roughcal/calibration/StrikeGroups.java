package org.roughcal.calibration;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.roughcal.market.Smile;
import org.roughcal.market.SmileQuote;

/** One smile's quotes in about a dozen runs of neighbours. The search prices one strike for each run. */
final class StrikeGroups {
    private static final int GROUPS = 12;
    /** Options further out than this many deviations are beyond what a small simulation resolves. */
    private static final double RESOLVED_DEVIATIONS = 4;

    private static final double FADING_DEVIATIONS = 1.6;

    private final Smile smile;
    private final boolean boundedBelow;
    private final int[] starts;
    private final double[] logStrikes;
    private final double[] midVols;

    private StrikeGroups(Smile smile, boolean boundedBelow) {
        this.smile = smile;
        this.boundedBelow = boundedBelow;
        double[] all = CoreQuotes.logStrikes(smile);
        IntStream.Builder bounds = IntStream.builder();
        int previous = -1;
        for (int quote = 0; quote < all.length; quote++) {
            int group = Math.min(GROUPS - 1, (int) (GROUPS * (all[quote] - all[0]) / (all[all.length - 1] - all[0])));
            if (group != previous || (boundedBelow && quote == 1)) {
                bounds.add(quote);
            }
            previous = group;
        }
        starts = bounds.add(all.length).build().toArray();
        logStrikes = means(all);
        midVols = means(smile.quotes().stream().mapToDouble(SmileQuote::midVol).toArray());
    }

    static StrikeGroups ofSpx(Smile smile) {
        return new StrikeGroups(smile, false);
    }

    /** Most models give VIX a lowest value, and the lowest strike, which meets it first, is priced on its own. */
    static StrikeGroups ofVix(Smile smile) {
        return new StrikeGroups(smile, true);
    }

    double[] logStrikes() {
        return logStrikes.clone();
    }

    /** Each group's root-mean-square error, signed and weighted so that the squares add up to the smile's mean square. */
    double[] exactErrors(double[] quoteVols) {
        double[] errors = IntStream.range(0, quoteVols.length)
                .mapToDouble(
                        quote -> quoteVols[quote] - smile.quotes().get(quote).midVol())
                .toArray();
        double[] biases = means(errors);
        double[] squares =
                means(Arrays.stream(errors).map(error -> error * error).toArray());
        return IntStream.range(0, biases.length)
                .mapToDouble(group -> weight(group) * Math.copySign(Math.sqrt(squares[group]), biases[group]))
                .toArray();
    }

    /**
     * The same from one vol for each group.
     *
     * @param barrier how many mid vols below zero a VIX put without time value is counted
     */
    double[] roughErrors(double[] groupVols, double barrier) {
        return IntStream.range(0, groupVols.length)
                .mapToDouble(group -> weight(group)
                        * ((boundedBelow && logStrikes[group] < 0
                                        ? faded(groupVols[group], group, barrier)
                                        : floored(groupVols[group], group))
                                - midVols[group]))
                .toArray();
    }

    /** A put's vol falls off a cliff as the lowest VIX nears its strike. This makes a slope of it, which a search can see. */
    private double faded(double vol, int group, double barrier) {
        double deviations = -logStrikes[group] / (Math.max(vol, 1e-9) * Math.sqrt(smile.yearsToExpiry()));
        double share = Math.max(0, Math.min(1, (RESOLVED_DEVIATIONS - deviations) / FADING_DEVIATIONS));
        return vol * share * share * (3 - 2 * share)
                - barrier * midVols[group] * (1 - share) * (1 - share) * (1 - share);
    }

    /** A soft floor, since a simulated vol drops to zero all at once when the last path leaves the money. */
    private double floored(double vol, int group) {
        double floor = Math.min(
                0.6 * midVols[group],
                Math.abs(logStrikes[group]) / (RESOLVED_DEVIATIONS * Math.sqrt(smile.yearsToExpiry())));
        double excess = Math.max(0, vol - 0.75 * floor);
        return vol >= 1.25 * floor ? vol : floor + excess * excess / floor;
    }

    private double weight(int group) {
        return Math.sqrt(
                (starts[group + 1] - starts[group]) / (double) smile.quotes().size());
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
