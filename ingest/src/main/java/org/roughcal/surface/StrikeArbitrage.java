package org.roughcal.surface;

import java.util.ArrayList;
import java.util.List;

/**
 * Removes arbitrage that could be traded within one expiry. In call prices there is none when no bid lies above the
 * falling convex hull of the asks, which starts from the forward at strike zero.
 */
final class StrikeArbitrage {
    private static final int MAX_SINGLE_REMOVALS = 300;
    private static final double RELATIVE_TOLERANCE = 1e-6;

    private StrikeArbitrage() {}

    /** A point whose bid is too high, and the two points (or −1) whose asks undercut it. */
    private record Breach(int index, int left, int right) {}

    static DraftSmile remove(DraftSmile smile, Findings findings) {
        double forward = smile.forward().level();
        List<VolPoint> points = new ArrayList<>(smile.points());
        List<Breach> breaches = breaches(points, forward);
        for (int removals = 0; removals < MAX_SINGLE_REMOVALS && !breaches.isEmpty(); removals++) {
            VolPoint culprit = points.remove(culprit(points, breaches.get(0), forward));
            findings.reject(CleaningReason.STRIKE_ARBITRAGE, smile, culprit);
            breaches = breaches(points, forward);
        }
        // Dropping every bid that is still too high can only raise the hull, so it ends the matter.
        for (int i = breaches.size() - 1; i >= 0; i--) {
            findings.reject(CleaningReason.STRIKE_ARBITRAGE, smile, points.remove(breaches.get(i).index));
        }
        return smile.with(points);
    }

    /** The leg whose removal leaves the fewest breaches, and among equals the one farthest off the smile. */
    private static int culprit(List<VolPoint> points, Breach breach, double forward) {
        int culprit = breach.index;
        int fewest = Integer.MAX_VALUE;
        double farthest = 0;
        for (int leg : new int[] {breach.index, breach.left, breach.right}) {
            if (leg >= 0) {
                List<VolPoint> without = new ArrayList<>(points);
                without.remove(leg);
                int left = breaches(without, forward).size();
                double distance = points.size() < 3
                        ? 0
                        : Neighbours.of(points, leg, Neighbours.USUAL_COUNT).distance();
                if (left < fewest || (left == fewest && distance > farthest)) {
                    culprit = leg;
                    fewest = left;
                    farthest = distance;
                }
            }
        }
        return culprit;
    }

    private static List<Breach> breaches(List<VolPoint> points, double forward) {
        int count = points.size() + 1;
        double[] strikes = new double[count];
        double[] bids = new double[count];
        double[] asks = new double[count];
        asks[0] = forward;
        for (int i = 1; i < count; i++) {
            VolPoint point = points.get(i - 1);
            double halfSpread = Chain.halfSpread(point.bid(), point.ask());
            double call = point.mid() + Math.max(forward - point.strike(), 0);
            strikes[i] = point.strike();
            bids[i] = call - halfSpread;
            asks[i] = call + halfSpread;
        }
        int[] hull = new int[count];
        int last = 0;
        for (int i = 1; i < count; i++) {
            if (asks[i] < asks[hull[last]]) {
                while (last > 0 && asks[hull[last]] >= chord(strikes, asks, hull[last - 1], i, hull[last])) {
                    last--;
                }
                hull[++last] = i;
            }
        }
        List<Breach> breaches = new ArrayList<>();
        int corner = 0;
        for (int i = 1; i < count; i++) {
            if (corner < last && hull[corner + 1] <= i) {
                corner++;
            }
            boolean flat = corner == last;
            double ceiling = flat ? asks[hull[last]] : chord(strikes, asks, hull[corner], hull[corner + 1], i);
            if (bids[i] > ceiling + RELATIVE_TOLERANCE * forward) {
                breaches.add(new Breach(i - 1, hull[corner] - 1, flat ? -1 : hull[corner + 1] - 1));
            }
        }
        return breaches;
    }

    private static double chord(double[] strikes, double[] prices, int left, int right, int at) {
        double share = (strikes[at] - strikes[left]) / (strikes[right] - strikes[left]);
        return prices[left] + share * (prices[right] - prices[left]);
    }
}
