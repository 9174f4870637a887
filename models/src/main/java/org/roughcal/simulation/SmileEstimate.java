package org.roughcal.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.hipparchus.util.FastMath;
import org.roughcal.black.Black;
import org.roughcal.model.Instruments;
import org.roughcal.model.Prices;

/** Turns one expiry's tallies into vols, extrapolated over the levels, with standard errors and step errors. */
final class SmileEstimate {
    private static final double INDEX_POINTS = 100;

    private final double yearsToExpiry;
    /** The weight of the difference between two levels in Richardson's extrapolation. */
    private final double gain;

    private final Level fine;
    private final Level coarse;
    private final int strikeCount;

    /**
     * One grid's values: a vol for each strike, then the forward.
     *
     * @param deviations how each batch alone would move the values, to first order
     */
    @SuppressWarnings("ArrayRecordComponent")
    private record Level(double[] values, double[][] deviations) {}

    /** Takes the batches' tallies for each level, finest first. The forward of a martingale is known to be one. */
    private SmileEstimate(double yearsToExpiry, List<List<Tally>> tallies, double order, boolean martingale) {
        this.yearsToExpiry = yearsToExpiry;
        gain = 1 / (FastMath.pow(TimeGrid.COARSENING, order) - 1);
        strikeCount = tallies.get(0).get(0).strikes().size();
        fine = level(tallies.get(0), martingale);
        coarse = tallies.size() == 1 ? fine : level(tallies.get(1), martingale);
    }

    static Prices.Vols spx(double yearsToExpiry, List<List<Tally>> tallies, double order) {
        return new SmileEstimate(yearsToExpiry, tallies, order, true).vols();
    }

    static Prices.Vix vix(double yearsToExpiry, List<List<Tally>> tallies, double order) {
        SmileEstimate estimate = new SmileEstimate(yearsToExpiry, tallies, order, false);
        int future = estimate.strikeCount;
        return new Prices.Vix(
                INDEX_POINTS * estimate.value(future),
                INDEX_POINTS * estimate.standardError(future),
                INDEX_POINTS * estimate.stepError(future),
                estimate.vols());
    }

    static Strikes vixStrikes(Instruments.VixExpiry expiry) {
        return new Strikes(Arrays.stream(expiry.strikes())
                .map(strike -> strike / INDEX_POINTS)
                .toArray());
    }

    private Level level(List<Tally> batches, boolean martingale) {
        Tally all = Tally.merge(batches);
        double forward = martingale ? 1 : all.mean();
        double[] prices = all.prices(forward, forward / all.mean());
        double[] values = new double[strikeCount + 1];
        values[strikeCount] = forward;
        for (int index = 0; index < strikeCount; index++) {
            double vol = prices[index] > 0
                    ? Black.impliedVol(forward, all.strikes().strike(index), yearsToExpiry, prices[index])
                    : 0;
            values[index] = Double.isNaN(vol) ? 0 : vol;
        }
        double[][] deviations = new double[strikeCount + 1][batches.size()];
        if (batches.size() == 1) {
            return new Level(values, deviations);
        }
        double[][] batchPrices = new double[batches.size()][];
        for (int batch = 0; batch < batches.size(); batch++) {
            Tally tally = batches.get(batch);
            batchPrices[batch] = tally.prices(forward, martingale ? 1 / tally.mean() : 1);
            deviations[strikeCount][batch] = martingale ? 0 : tally.mean() - forward;
        }
        for (int index = 0; index < strikeCount; index++) {
            if (values[index] == 0) {
                continue;
            }
            double strike = all.strikes().strike(index);
            double deviation = values[index] * Math.sqrt(yearsToExpiry);
            double delta = Black.normalCdf(FastMath.log(forward / strike) / deviation + deviation / 2)
                    - (strike < forward ? 1 : 0);
            double vega = Black.vega(forward, strike, yearsToExpiry, values[index]);
            for (int batch = 0; batch < batches.size(); batch++) {
                deviations[index][batch] =
                        (batchPrices[batch][index] - prices[index] - delta * deviations[strikeCount][batch]) / vega;
            }
        }
        return new Level(values, deviations);
    }

    private Prices.Vols vols() {
        return new Prices.Vols(byStrike(this::value), byStrike(this::standardError), byStrike(this::stepError));
    }

    private double[] byStrike(IntToDoubleFunction function) {
        double[] values = new double[strikeCount];
        Arrays.setAll(values, function);
        return values;
    }

    /** Far in a wing, a level may have few paths in the money or none, and then its vol is no guide to the bias. */
    private double gain(int index) {
        return Math.abs(difference(index)) < 0.25 * fine.values()[index] ? gain : 0;
    }

    private double difference(int index) {
        return fine.values()[index] - coarse.values()[index];
    }

    private double value(int index) {
        return fine.values()[index] + gain(index) * difference(index);
    }

    /** The size of the whole correction: a cautious figure for the bias that is left after it. */
    private double stepError(int index) {
        return gain * Math.abs(difference(index));
    }

    private double standardError(int index) {
        int batches = fine.deviations()[index].length;
        double squares = 0;
        for (int batch = 0; batch < batches; batch++) {
            double deviation = (1 + gain(index)) * fine.deviations()[index][batch]
                    - gain(index) * coarse.deviations()[index][batch];
            squares += deviation * deviation;
        }
        return batches == 1 ? 0 : Math.sqrt(squares / (batches * (batches - 1.0)));
    }
}
