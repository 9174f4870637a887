package org.roughcal.surface;

import java.util.List;
import org.roughcal.market.EssviSlice;

/** An SPX smile at every strike: it passes through the mids, and eSSVI gives its shape between and beyond them. */
final class FilledSmile {
    private final DraftSmile smile;
    private final EssviSlice slice;
    private final Polyline ratioToEssvi;

    FilledSmile(DraftSmile smile, EssviSlice slice) {
        this.smile = smile;
        this.slice = slice;
        List<VolPoint> points = smile.points();
        double[] logStrikes = new double[points.size()];
        double[] ratios = new double[points.size()];
        for (int i = 0; i < ratios.length; i++) {
            logStrikes[i] = points.get(i).logStrike();
            ratios[i] = points.get(i).midVol() / slice.vol(logStrikes[i]);
        }
        ratioToEssvi = new Polyline(logStrikes, ratios);
    }

    DraftSmile smile() {
        return smile;
    }

    /** The variance swap's total variance. */
    double totalVariance() {
        return Replication.whole(this::deviation, -2);
    }

    /** The part of that which comes from strikes outside the given log-strikes. */
    double totalVarianceOutside(double lowest, double highest) {
        return Replication.outwards(this::deviation, -2, lowest, -1)
                + Replication.outwards(this::deviation, -2, highest, 1);
    }

    double unquotedTotalVariance() {
        return totalVarianceOutside(ratioToEssvi.first(), ratioToEssvi.last());
    }

    private double deviation(double logStrike) {
        return ratioToEssvi.at(logStrike) * Math.sqrt(slice.totalVariance(logStrike));
    }
}
