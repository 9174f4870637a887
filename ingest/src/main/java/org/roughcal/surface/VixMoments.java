package org.roughcal.surface;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.roughcal.market.ForwardVarianceCurve;
import org.roughcal.market.ForwardVarianceGap;

/** What VIX options say about forward variance: E[VIX²] is the mean of ξ0 over the 30 days after their expiry. */
final class VixMoments {
    private static final double WINDOW_YEARS = 30.0 / 365;
    private static final double MAX_UNQUOTED_SHARE = 0.25;

    private VixMoments() {}

    /** One for each VIX smile whose window ends within the SPX expiries. */
    static List<ForwardVarianceGap> gaps(
            List<DraftSmile> vix, ForwardVarianceCurve xi0, double lastSpxYears, Findings findings) {
        List<ForwardVarianceGap> gaps = new ArrayList<>();
        for (DraftSmile smile : vix) {
            double years = smile.years();
            // A day's grace, since the window ends in the morning and may miss the last expiry by hours.
            if (!smile.points().isEmpty() && years + WINDOW_YEARS <= lastSpxYears + 1.0 / 365) {
                double fromSpx = 100 * Math.sqrt(xi0.meanVariance(years, years + WINDOW_YEARS));
                gaps.add(new ForwardVarianceGap(
                        smile.chain().expiry(), years, fromSpx, rootMeanSquare(smile, findings)));
            }
        }
        return gaps;
    }

    /** A stand-in for ξ0 on a day without SPX options, with each E[VIX²] at the middle of its window. */
    static ForwardVarianceCurve curve(List<DraftSmile> vix, Findings findings) {
        List<DraftSmile> quoted =
                vix.stream().filter(smile -> !smile.points().isEmpty()).toList();
        double[] years = new double[quoted.size()];
        double[] variances = new double[quoted.size()];
        for (int i = 0; i < years.length; i++) {
            double vol = rootMeanSquare(quoted.get(i), findings) / 100;
            years[i] = quoted.get(i).years() + 0.5 * WINDOW_YEARS;
            variances[i] = vol * vol;
        }
        return ForwardVarianceCurve.of(years, variances);
    }

    /** √E[VIX²] in index points, with vols flat beyond the quotes. */
    private static double rootMeanSquare(DraftSmile smile, Findings findings) {
        var vols = new Polyline(
                smile.points().stream().mapToDouble(VolPoint::logStrike).toArray(),
                smile.points().stream().mapToDouble(VolPoint::midVol).toArray());
        DoubleUnaryOperator deviation = logStrike -> vols.at(logStrike) * Math.sqrt(smile.years());
        double relativeVariance = Replication.whole(deviation, 0);
        if (Replication.outwards(deviation, 0, vols.last(), 1) > MAX_UNQUOTED_SHARE * relativeVariance) {
            findings.warn(
                    "The VIX call wing is cut short, so the forward variance from VIX options is too low",
                    smile.name());
        }
        return smile.forward().level() * Math.sqrt(1 + relativeVariance);
    }
}
