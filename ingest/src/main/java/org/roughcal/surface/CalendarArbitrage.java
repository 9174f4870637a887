package org.roughcal.surface;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.util.FastMath;

/** Removes SPX quotes that make total variance fall with time, beyond bid and ask, at the same ln(K/F). */
final class CalendarArbitrage {
    private static final double RELATIVE_TOLERANCE = 0.005;

    private CalendarArbitrage() {}

    /** Bid and ask as vol · √T. */
    private record Band(double bid, double ask) {
        static final Band UNKNOWN = new Band(0, Double.POSITIVE_INFINITY);

        static Band of(VolPoint point, DraftSmile smile) {
            double rootYears = Math.sqrt(smile.years());
            return new Band(point.bidVol() * rootYears, point.askVol() * rootYears);
        }

        /** Wide enough to hold the quotes on both sides, so that interpolation cannot invent an arbitrage. */
        static Band around(DraftSmile smile, double logStrike) {
            int above = smile.firstAtOrAbove(logStrike);
            if (above == 0 || above == smile.points().size()) {
                return UNKNOWN;
            }
            Band left = of(smile.points().get(above - 1), smile);
            Band right = of(smile.points().get(above), smile);
            return new Band(Math.min(left.bid, right.bid), Math.max(left.ask, right.ask));
        }

        boolean isAbove(Band later) {
            return bid > later.ask * (1 + RELATIVE_TOLERANCE);
        }
    }

    static List<DraftSmile> remove(List<DraftSmile> byTime, Findings findings) {
        List<DraftSmile> smiles = withoutStaleExpiries(byTime, findings);
        List<DraftSmile> cleaned = new ArrayList<>();
        for (int i = 0; i < smiles.size(); i++) {
            DraftSmile smile = smiles.get(i);
            List<VolPoint> kept = new ArrayList<>(smile.points().size());
            for (VolPoint point : smile.points()) {
                if (isOutvoted(smiles, i, point)) {
                    findings.reject(CleaningReason.CALENDAR_ARBITRAGE, smile, point);
                } else {
                    kept.add(point);
                }
            }
            cleaned.add(smile.with(kept));
        }
        return cleaned;
    }

    /** One other expiry cannot say which of the two is wrong, so it takes the next two, or the previous two. */
    private static boolean isOutvoted(List<DraftSmile> smiles, int index, VolPoint point) {
        Band band = Band.of(point, smiles.get(index));
        double logStrike = point.logStrike();
        return (index + 2 < smiles.size()
                        && band.isAbove(Band.around(smiles.get(index + 1), logStrike))
                        && band.isAbove(Band.around(smiles.get(index + 2), logStrike)))
                || (index >= 2
                        && Band.around(smiles.get(index - 1), logStrike).isAbove(band)
                        && Band.around(smiles.get(index - 2), logStrike).isAbove(band));
    }

    /** Drops whole expiries until at-the-money variance no longer falls, the one in most conflicts first. */
    private static List<DraftSmile> withoutStaleExpiries(List<DraftSmile> byTime, Findings findings) {
        List<DraftSmile> smiles = new ArrayList<>(byTime);
        List<Band> bands = new ArrayList<>();
        smiles.forEach(smile -> bands.add(Band.around(smile, 0)));
        while (true) {
            int culprit = -1;
            List<Integer> most = List.of();
            for (int i = 0; i < smiles.size(); i++) {
                List<Integer> conflicts = conflicts(bands, i);
                if (conflicts.size() > most.size()
                        || (conflicts.size() == most.size()
                                && culprit >= 0
                                && oddness(smiles, i) > oddness(smiles, culprit))) {
                    culprit = i;
                    most = conflicts;
                }
            }
            if (culprit < 0) {
                return smiles;
            }
            int other = most.get(most.get(0) > culprit ? 0 : most.size() - 1);
            String fall = "from " + smiles.get(Math.min(culprit, other)).name() + " to "
                    + smiles.get(Math.max(culprit, other)).name();
            if (smiles.size() == 2) {
                findings.warn("At-the-money total variance falls", fall + " (no third expiry says which is wrong)");
                return smiles;
            }
            DraftSmile stale = smiles.remove(culprit);
            bands.remove(culprit);
            findings.rejectAll(CleaningReason.CALENDAR_ARBITRAGE, stale);
            findings.warn("At-the-money total variance falls", fall + " (" + stale.name() + " is set aside)");
        }
    }

    private static List<Integer> conflicts(List<Band> bands, int index) {
        List<Integer> conflicts = new ArrayList<>();
        for (int i = 0; i < bands.size(); i++) {
            if (bands.get(Math.min(i, index)).isAbove(bands.get(Math.max(i, index)))) {
                conflicts.add(i);
            }
        }
        return conflicts;
    }

    /** How far the at-the-money vol is from the median of the five expiries around it. */
    private static double oddness(List<DraftSmile> smiles, int index) {
        int from = Math.max(0, Math.min(index - 2, smiles.size() - 5));
        double[] vols = smiles.subList(from, Math.min(smiles.size(), from + 5)).stream()
                .mapToDouble(smile -> smile.toSmile().atmVol())
                .toArray();
        return Math.abs(FastMath.log(vols[index - from] / Medians.of(vols)));
    }
}
