package org.roughcal.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;
import org.roughcal.market.ForwardVarianceCurve;
import org.roughcal.model.Instruments;

/** A multiplier on the market's ξ0 whose logarithm is straight between a few knots, as coordinates between 0 and 1. */
final class CurveCorrection {
    /** Knots are at least this far apart, and at least this share of their time. */
    private static final double SHORTEST_GAP_YEARS = 5.5 / 365;

    private static final double GAP_SHARE = 0.12;
    private static final double[] USUAL_KNOT_DAYS = {10, 22, 45, 90, 150, 260};
    /** The logarithm of the multiplier runs over ± half of this. */
    private static final double LOG_RANGE = 3;

    private static final int SAMPLES = 24;

    private final ForwardVarianceCurve market;
    private final double horizon;
    private final double[] knots;
    private final double[] allKnots;
    private final double sizePenalty;
    private final double roughnessPenalty;

    CurveCorrection(ForwardVarianceCurve market, Instruments quotes, Settings settings) {
        this.market = market;
        horizon = quotes.horizonYears();
        knots = knots(quotes);
        allKnots = DoubleStream.concat(Arrays.stream(knots), Arrays.stream(market.years()))
                .sorted()
                .distinct()
                .toArray();
        sizePenalty = settings.get(Settings.Key.XI0_SIZE_PENALTY);
        roughnessPenalty = settings.get(Settings.Key.XI0_ROUGHNESS_PENALTY);
    }

    /** The middle of each VIX window, since that is where a future can be moved, and usual times where those leave room. */
    private static double[] knots(Instruments quotes) {
        List<Double> knots = new ArrayList<>(List.of(0.0, quotes.horizonYears()));
        for (int expiry = quotes.vix().size() - 1; expiry >= 0; expiry--) {
            addApart(knots, quotes.vix().get(expiry).yearsToExpiry() + quotes.vixWindowYears() / 2, GAP_SHARE);
        }
        for (double days : USUAL_KNOT_DAYS) {
            if (days / 365 < quotes.horizonYears()) {
                addApart(knots, days / 365, 2 * GAP_SHARE);
            }
        }
        return knots.stream().mapToDouble(Double::doubleValue).sorted().toArray();
    }

    private static void addApart(List<Double> knots, double time, double gapShare) {
        if (knots.stream().allMatch(knot -> Math.abs(knot - time) >= Math.max(SHORTEST_GAP_YEARS, gapShare * time))) {
            knots.add(time);
        }
    }

    /** The coordinates of no correction. */
    double[] none() {
        double[] point = new double[knots.length];
        Arrays.fill(point, 0.5);
        return point;
    }

    /** The curve at the trailing coordinates of a point. */
    ForwardVarianceCurve curve(double[] point) {
        double[] logs = logs(point);
        double[] variances = new double[allKnots.length];
        int right = 1;
        for (int knot = 0; knot < variances.length; knot++) {
            double time = Math.min(allKnots[knot], horizon);
            while (knots[right] < time) {
                right++;
            }
            double share = (time - knots[right - 1]) / (knots[right] - knots[right - 1]);
            variances[knot] = market.variance(allKnots[knot])
                    * FastMath.exp(logs[right - 1] + share * (logs[right] - logs[right - 1]));
        }
        return ForwardVarianceCurve.of(allKnots, variances);
    }

    /** Residuals for the size of the whole adjustment, a model's own lift included, and for its changes between knots. */
    double[] penalties(double[] point, ForwardVarianceCurve adjusted) {
        double[] logs = logs(point);
        return DoubleStream.concat(
                        Arrays.stream(logRatios(adjusted)).map(log -> sizePenalty * log / Math.sqrt(SAMPLES)),
                        IntStream.range(0, logs.length)
                                .mapToDouble(knot -> knot == 0
                                        ? 0.1 * sizePenalty * logs[0]
                                        : roughnessPenalty
                                                * (logs[knot] - logs[knot - 1])
                                                / Math.sqrt(logs.length - 1.0)))
                .toArray();
    }

    /** ln(adjusted / market) over spans that grow with the time, as the listed expiries do. */
    double[] logRatios(ForwardVarianceCurve adjusted) {
        return IntStream.range(0, SAMPLES)
                .mapToDouble(sample -> {
                    double from = horizon * sample * sample / (SAMPLES * SAMPLES);
                    double to = horizon * (sample + 1) * (sample + 1) / (SAMPLES * SAMPLES);
                    return FastMath.log(adjusted.meanVariance(from, to) / market.meanVariance(from, to));
                })
                .toArray();
    }

    private double[] logs(double[] point) {
        return Arrays.stream(point, point.length - knots.length, point.length)
                .map(coordinate -> LOG_RANGE * (coordinate - 0.5))
                .toArray();
    }
}
