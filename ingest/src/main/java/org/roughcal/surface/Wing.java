package org.roughcal.surface;

import java.util.List;
import java.util.SortedMap;
import org.hipparchus.util.FastMath;
import org.roughcal.market.EssviSlice;

/**
 * One wing of every SPX expiry, as the log of vol over eSSVI's vol, on a grid in standard deviations from the money.
 *
 * <p>eSSVI's wings are too thin, and expiries days apart are listed to very different depths. Extending each by
 * eSSVI alone would make variance swaps zigzag with the listing. So each wing takes, step by step, the slope of the
 * expiries near it that are quoted there (itself among them), stays within its own bid and ask, and runs parallel to
 * eSSVI only where no expiry is quoted.
 */
final class Wing {
    private static final double FIRST_DEVIATIONS = 0.1;
    private static final double OWN_QUOTES_TO_DEVIATIONS = 1.5;
    private static final double GRID_RATIO = 1.1;
    private static final double LAST_DEVIATIONS = 40;
    // No strike is listed below about 3% of the forward, so no expiry can lend a slope there.
    private static final double MAX_LOG_STRIKE = 3.5;
    // A bid of one tick is a floor, not a price.
    private static final double ABOVE_MINIMUM_TICK = 0.075;

    // How far a step may be from the truth: by the spread, by the distance in log time, and if it is eSSVI's.
    private static final double ERROR_PER_RELATIVE_SPREAD = 0.1;
    private static final double ERROR_PER_LOG_TIME = 0.01;
    private static final double LEAST_ERROR = 1e-4;
    private static final double ESSVI_ERROR = 0.03;

    private final int side;
    private final Quoted[] expiries;

    /** An expiry's bid, mid and ask by distance from the money, and how far its firm bids and its asks reach. */
    private record Quoted(
            double logYears,
            double deviation,
            Polyline bids,
            Polyline mids,
            Polyline asks,
            double firmTo,
            double end) {}

    /** The put wing for a side of −1, the call wing for 1. */
    Wing(int side, List<DraftSmile> smiles, List<EssviSlice> slices) {
        this.side = side;
        expiries = new Quoted[smiles.size()];
        for (int i = 0; i < expiries.length; i++) {
            expiries[i] = quoted(smiles.get(i).points(), slices.get(i));
        }
    }

    /** The log-strike up to which an expiry's own mids are used as they are. */
    double start(int index) {
        Quoted own = expiries[index];
        return side * own.deviation * Math.min(OWN_QUOTES_TO_DEVIATIONS, own.end);
    }

    /** Adds the expiry's wing from its start outwards, by log-strike. */
    void extend(int index, SortedMap<Double, Double> logRatios) {
        Quoted own = expiries[index];
        double from = Math.min(OWN_QUOTES_TO_DEVIATIONS, own.end);
        double logRatio = own.mids.at(from);
        logRatios.put(start(index), logRatio);
        double to = FIRST_DEVIATIONS;
        for (; to < LAST_DEVIATIONS && to * own.deviation < MAX_LOG_STRIKE; to *= GRID_RATIO) {
            if (to > from) {
                logRatio += step(own, from, to);
                if (to <= own.end) {
                    logRatio = Math.min(logRatio, own.asks.at(to));
                }
                if (to <= own.firmTo) {
                    logRatio = Math.max(logRatio, own.bids.at(to));
                }
                logRatios.put(side * own.deviation * to, logRatio);
                from = to;
            }
        }
    }

    private double step(Quoted own, double from, double to) {
        double sum = 0;
        double weights = 1 / (ESSVI_ERROR * ESSVI_ERROR);
        for (Quoted other : expiries) {
            if (other.mids.first() <= from && to <= other.firmTo) {
                double bySpread = ERROR_PER_RELATIVE_SPREAD * (other.asks.at(to) - other.bids.at(to));
                double byTime = ERROR_PER_LOG_TIME * (other.logYears - own.logYears);
                double weight = 1 / (bySpread * bySpread + byTime * byTime + LEAST_ERROR * LEAST_ERROR);
                sum += weight * (other.mids.at(to) - other.mids.at(from));
                weights += weight;
            }
        }
        return sum / weights;
    }

    private Quoted quoted(List<VolPoint> points, EssviSlice slice) {
        int count = points.size();
        double deviation = Math.sqrt(slice.theta());
        double[] distances = new double[count];
        double[] bids = new double[count];
        double[] mids = new double[count];
        double[] asks = new double[count];
        double firmTo = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < count; i++) {
            VolPoint point = points.get(side > 0 ? i : count - 1 - i);
            double vol = slice.vol(point.logStrike());
            distances[i] = side * point.logStrike() / deviation;
            bids[i] = FastMath.log(point.bidVol() / vol);
            mids[i] = FastMath.log(point.midVol() / vol);
            asks[i] = FastMath.log(point.askVol() / vol);
            firmTo = point.bid() > ABOVE_MINIMUM_TICK ? distances[i] : firmTo;
        }
        return new Quoted(
                FastMath.log(slice.yearsToExpiry()),
                deviation,
                new Polyline(distances, bids),
                new Polyline(distances, mids),
                new Polyline(distances, asks),
                firmTo,
                distances[count - 1]);
    }
}
