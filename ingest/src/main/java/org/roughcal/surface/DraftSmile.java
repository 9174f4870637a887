package org.roughcal.surface;

import java.util.ArrayList;
import java.util.List;
import org.roughcal.market.Smile;
import org.roughcal.market.SmileQuote;

/** A smile during cleaning, whose points still know their rows. They are ordered by strike. */
record DraftSmile(Chain chain, Forward forward, List<VolPoint> points) {
    String name() {
        return chain.name();
    }

    double years() {
        return chain.years();
    }

    DraftSmile with(List<VolPoint> kept) {
        return new DraftSmile(chain, forward, kept);
    }

    /** The index of the first point at or above the log-strike, or the number of points. */
    int firstAtOrAbove(double logStrike) {
        int low = 0;
        int high = points.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (points.get(middle).logStrike() < logStrike) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    Smile toSmile() {
        List<SmileQuote> quotes = new ArrayList<>(points.size());
        for (VolPoint point : points) {
            quotes.add(new SmileQuote(point.strike(), point.bidVol(), point.askVol()));
        }
        return new Smile(
                chain.root(), chain.expiry(), years(), forward.level(), forward.source(), forward.discount(), quotes);
    }
}
