package org.roughcal.surface;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds stale quotes without a model. A strict test that other stale quotes cannot fool picks suspects, and a
 * lenient one against the unsuspected quotes alone decides.
 */
final class Outliers {
    private static final int MIN_POINTS = 5;
    private static final int MAX_PASSES = 8;
    private static final int MOST_NEIGHBOURS = 20;
    private static final int POINTS_PER_NEIGHBOUR = 8;
    private static final double IN_LINE_RELATIVE_GAP = 0.01;
    private static final Comparator<VolPoint> BY_STRIKE = Comparator.comparingDouble(VolPoint::strike);

    private Outliers() {}

    static DraftSmile remove(DraftSmile smile, Findings findings) {
        List<VolPoint> suspects = new ArrayList<>();
        List<VolPoint> sound = withoutSuspects(smile.points(), suspects);
        // From the money outwards, so that each cleared quote can vouch for the next.
        suspects.sort(Comparator.comparingDouble(point -> Math.abs(point.logStrike())));
        for (VolPoint suspect : suspects) {
            int index = -Collections.binarySearch(sound, suspect, BY_STRIKE) - 1;
            sound.add(index, suspect);
            CleaningReason fault = verdict(sound, index);
            if (fault != null) {
                findings.reject(fault, smile, sound.remove(index));
            }
        }
        return smile.with(sound);
    }

    private static List<VolPoint> withoutSuspects(List<VolPoint> all, List<VolPoint> suspects) {
        List<VolPoint> points = new ArrayList<>(all);
        // A dense smile can afford more neighbours, which outvote longer runs of stale quotes.
        int count = Math.max(Neighbours.USUAL_COUNT, Math.min(MOST_NEIGHBOURS, all.size() / POINTS_PER_NEIGHBOUR));
        for (int pass = 0; pass < MAX_PASSES && points.size() >= MIN_POINTS; pass++) {
            List<VolPoint> kept = new ArrayList<>(points.size());
            for (int i = 0; i < points.size(); i++) {
                boolean suspect =
                        !isInLine(points, i) && Neighbours.of(points, i, count).isSuspect();
                (suspect ? suspects : kept).add(points.get(i));
            }
            if (kept.size() == points.size()) {
                break;
            }
            points = kept;
        }
        return points;
    }

    private static @Nullable CleaningReason verdict(List<VolPoint> points, int index) {
        return points.size() < MIN_POINTS || isInLine(points, index)
                ? null
                : Neighbours.of(points, index, Neighbours.USUAL_COUNT).fault();
    }

    private static boolean isInLine(List<VolPoint> points, int index) {
        if (index == 0 || index == points.size() - 1) {
            return false;
        }
        VolPoint point = points.get(index);
        double between = points.get(index - 1).midVolTowards(points.get(index + 1), point.logStrike());
        return Math.abs(between - point.midVol()) < IN_LINE_RELATIVE_GAP * point.midVol();
    }
}
