package org.roughcal.calibration;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.roughcal.market.ForwardVarianceCurve;
import org.roughcal.model.Effort;
import org.roughcal.model.Instruments;
import org.roughcal.model.Model;
import org.roughcal.model.Pricer;
import org.roughcal.model.Prices;
import org.roughcal.model.Resolution;

/**
 * What the refinement minimises, at a point that holds the parameters' coordinates and then those of the ξ0 correction.
 *
 * <p>A coarse pricer gives the shape of the objective, and a fine one its level: their difference at one point is added
 * as a constant nearby. So the search runs at the speed of the first, and ends at the optimum of the second.
 */
final class Objective {
    /** Noisy slopes are enough to find a valley, but not its lowest point. */
    private static final int SETTLING_PATHS_FACTOR = 4;

    private static final int DRAFT_PATHS_DIVISOR = 8;
    /** Once the lowest VIX is above a strike, no slope leads back. So the race makes that costlier than it is. */
    private static final double RACING_BARRIER = 2;
    /** Noise of this share of the score costs the fit under one percent. */
    private static final double TOLERABLE_NOISE = 0.11;

    private static final double MOST_FINE_PATHS_FACTOR = 2.5;

    private final Model model;
    private final ParameterSpace space;
    private final CurveCorrection correction;
    private final QuoteErrors errors;
    private final double horizon;
    private final Pricer racing;
    private final Resolution settlingResolution;
    private final CoreQuotes core;
    private Resolution fineResolution;
    private Pricer fine;

    Objective(
            Model model,
            ParameterSpace space,
            CoreQuotes core,
            ForwardVarianceCurve xi0,
            Settings settings,
            long seed) {
        this.model = model;
        this.space = space;
        this.core = core;
        Instruments quotes = core.instruments();
        horizon = quotes.horizonYears();
        correction = new CurveCorrection(xi0, quotes, settings);
        errors = new QuoteErrors(core, settings);
        Resolution search = model.resolution(Effort.SEARCH, seed);
        racing = model.pricer(errors.groupInstruments(), search);
        settlingResolution = search.withPaths((settings.draft() ? 1 : SETTLING_PATHS_FACTOR) * search.paths());
        Resolution fit = model.resolution(Effort.FIT, seed);
        fineResolution = settings.draft() ? fit.withPaths(fit.paths() / DRAFT_PATHS_DIVISOR) : fit;
        fine = model.pricer(quotes, fineResolution);
    }

    /** Gives the fine pricer more paths from now on, if its noise at this anchor is large beside the score. */
    void sharpen(Anchored seen) {
        double excess = Score.of(new Repricing(core, seen.prices()).monteCarloError())
                / (TOLERABLE_NOISE * Math.max(1, seen.score()));
        if (excess > 1) {
            fineResolution = fineResolution.withPaths(
                    (int) (fineResolution.paths() * Math.min(MOST_FINE_PATHS_FACTOR, excess * excess)));
            fine = model.pricer(core.instruments(), fineResolution);
        }
    }

    Resolution fineResolution() {
        return fineResolution;
    }

    /** The point of these parameter coordinates, on the market's own curve. */
    double[] uncorrected(double[] coordinates) {
        return DoubleStream.concat(Arrays.stream(coordinates), Arrays.stream(correction.none()))
                .toArray();
    }

    /** Whether the model can price the day at these parameter coordinates. */
    boolean canPrice(double[] coordinates) {
        return BoxLeastSquares.attempt(this::coarse, uncorrected(coordinates)) != null;
    }

    ForwardVarianceCurve curve(double[] point) {
        return model.attainable(space.parameters(point), correction.curve(point), horizon);
    }

    double[] logCorrections(double[] point) {
        return correction.logRatios(curve(point));
    }

    /** The fine pricer's answer for every core quote. */
    Prices finePrices(double[] point) {
        return fine.price(space.parameters(point), curve(point));
    }

    /** The quotes' residuals from the coarse pricer, then the penalties on ξ0. */
    double[] coarse(double[] point) {
        return residuals(racing, point, RACING_BARRIER);
    }

    private double[] residuals(Pricer coarse, double[] point, double barrier) {
        ForwardVarianceCurve curve = curve(point);
        return DoubleStream.concat(
                        Arrays.stream(errors.rough(coarse.price(space.parameters(point), curve), barrier)),
                        Arrays.stream(correction.penalties(point, curve)))
                .toArray();
    }

    /** The coarse residuals' derivatives in the correction, which is nearly linear: a few iterations can share them. */
    double[][] curveSlopes(double[] point) {
        return BoxLeastSquares.slopes(this::coarse, point, coarse(point), space.size(), point.length);
    }

    /**
     * The coarse residuals, shifted to agree with the fine pricer at this point. Each anchor draws its own coarse paths,
     * or the noise in one set of slopes would hold the search at the same wrong place every round.
     */
    Anchored anchoredAt(double[] point) {
        Pricer settling = model.pricer(
                errors.groupInstruments(),
                settlingResolution.withSeed(settlingResolution.seed() + Arrays.hashCode(point)));
        return new Anchored(settling, point, finePrices(point));
    }

    /** The objective near one point. */
    final class Anchored implements BoxLeastSquares.Residuals {
        private final Pricer settling;
        private final double[] anchor;
        private final Prices prices;
        private final double[] shifts;
        private final double score;

        private Anchored(Pricer settling, double[] anchor, Prices prices) {
            this.settling = settling;
            this.anchor = anchor;
            this.prices = prices;
            double[] exact = errors.exact(prices);
            double[] rough = residuals(settling, anchor, 0);
            shifts = IntStream.range(0, exact.length)
                    .mapToDouble(row -> exact[row] - rough[row])
                    .toArray();
            // Through the shifts, so that it agrees to the last bit with the residuals at the anchor.
            score = Math.sqrt(BoxLeastSquares.sumOfSquares(IntStream.range(0, exact.length)
                    .mapToDouble(row -> rough[row] + shifts[row])
                    .toArray()));
        }

        double[] anchor() {
            return anchor;
        }

        /** The fine prices at the anchor. */
        Prices prices() {
            return prices;
        }

        /** The weighted score at the anchor, without the penalties. */
        double score() {
            return score;
        }

        @Override
        public double[] at(double[] point) {
            double[] residuals = residuals(settling, point, 0);
            for (int row = 0; row < shifts.length; row++) {
                residuals[row] += shifts[row];
            }
            return residuals;
        }
    }
}
