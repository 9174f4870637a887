package org.roughcal.calibration;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import org.roughcal.input.BadInputException;
import org.roughcal.model.Effort;
import org.roughcal.model.Model;
import org.roughcal.model.Prices;
import org.roughcal.model.Resolution;

/**
 * The searches of stage two, from cheap to accurate: a race of starts on a small simulation, rounds of defect correction
 * against a medium one, and a last step against a large one.
 *
 * <p>Costs are compared only between points that were priced on the same random numbers.
 */
final class Refinement {
    /** No prior. */
    static final BoxLeastSquares.Residuals FREE = point -> new double[0];

    private static final int ITERATIONS = 2;
    private static final int MOST_ROUNDS = 8;
    private static final int DRAFT_ROUNDS = 2;
    /**
     * Over a simulation's paths, this keeps a search from following their noise along a flat valley. It is about four times
     * the variance that one path leaves in the residuals, on real days and for every simulated model.
     */
    private static final double STIFFNESS_BY_PATHS = 2800;
    /** A round that promised this share of the cost, and failed, gets a second chance. */
    private static final double LARGE_PROMISE = 0.1;

    private static final double TOLERANCE = 0.003;
    /** A round that gains less than this share of the cost is the last. */
    private static final double SETTLED = 0.04;
    /** A round on the large simulation that gains this share has moved too far for its correction to hold. */
    private static final double LARGE_GAIN = 0.25;

    private static final int MOST_LARGE_ROUNDS = 3;
    /** The last step is taken back if the medium simulation finds it this much costlier. */
    private static final double LARGEST_LOSS = 0.1;
    /** Noisy slopes are enough to find a valley, but not its lowest point. */
    private static final int SLOPE_PATHS_DIVISOR = 16;

    private static final int MEDIUM_PATHS_DIVISOR = 8;
    /** Of VIX vols on the medium simulation, for each unit of score. */
    private static final double USUAL_VIX_NOISE = 0.003;
    /** Tails count as heavy where that noise has this multiple of its usual variance, and then get more paths. */
    private static final double HEAVY_TAILS = 1.6;

    /** Noise of this share of the score costs the fit under one percent. */
    private static final double TOLERABLE_NOISE = 0.14;

    /** Quotes that a model fits exactly would ask for no noise at all. */
    private static final double LOWEST_SCORE = 0.35;

    private static final double MOST_PATHS_FACTOR = 48;

    private final Objective objective;
    private final CoreQuotes core;
    private final boolean draft;
    private final Consumer<String> progress;
    private final Race race;
    private final double stiffnessByPaths;
    private final Resolution slopeResolution;
    private final Resolution medium;

    /**
     * A point, the prices of every quote there, and the coarse objective corrected to agree with them.
     *
     * @param scatter the part of the squared score that the residuals leave out
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Iterate(double[] point, Objective.Priced priced, double[] residuals, double scatter, Remembered nearby) {
        Prices prices() {
            return priced.quotes();
        }

        double cost(BoxLeastSquares.Residuals prior) {
            return scatter + BoxLeastSquares.sumOfSquares(residuals) + BoxLeastSquares.sumOfSquares(prior.at(point));
        }

        /** The cost that the corrected coarse objective expects at another point. */
        double expectedCost(double[] other, BoxLeastSquares.Residuals prior) {
            return scatter + BoxLeastSquares.sumOfSquares(nearby.and(prior).at(other));
        }
    }

    Refinement(
            Model model,
            Objective objective,
            Race race,
            CoreQuotes core,
            Settings settings,
            long seed,
            boolean simulated,
            Consumer<String> progress) {
        this.objective = objective;
        this.race = race;
        stiffnessByPaths = simulated ? STIFFNESS_BY_PATHS : 0;
        this.core = core;
        this.progress = progress;
        draft = settings.draft();
        Resolution search = model.resolution(Effort.SEARCH, seed);
        Resolution fit = model.resolution(Effort.FIT, seed);
        slopeResolution =
                draft ? search : search.withPaths(Math.max(search.paths(), fit.paths() / SLOPE_PATHS_DIVISOR));
        medium = fit.withPaths(fit.paths() / MEDIUM_PATHS_DIVISOR);
    }

    /** The resolution of an {@link Iterate}'s prices. */
    Resolution resolution() {
        return medium;
    }

    /** Under heavy tails a few paths decide where a search ends. The noise of the VIX vols shows them. */
    boolean hasHeavyTails(Iterate iterate) {
        double noise = Objects.requireNonNullElse(
                new Repricing(core, iterate.prices()).monteCarloError().vixVol(), 0.0);
        double excess = noise / (USUAL_VIX_NOISE * Math.max(1, score(iterate)));
        return excess * excess > HEAVY_TAILS;
    }

    /** The weighted market score, without penalties or prior. */
    double score(Iterate iterate) {
        return objective.score(iterate.residuals(), iterate.scatter());
    }

    /** The score that the corrected coarse objective expects at another point. */
    double expectedScore(Iterate iterate, double[] point) {
        return objective.score(iterate.nearby().at(point), iterate.scatter());
    }

    /** The best fit from any of the starts. The race's bias differs between valleys, so its finalists are corrected once. */
    Iterate race(List<double[]> starts, int entrants, BoxLeastSquares.Residuals prior) {
        List<Iterate> finalists = race.finalists(starts, draft ? 1 : entrants, prior, stiffnessByPaths).stream()
                .map(this::iterate)
                .toList();
        Iterate winner = finalists.size() == 1
                ? finalists.get(0)
                : Collections.min(
                        finalists.parallelStream()
                                .map(finalist -> better(finalist, moved(finalist, prior), prior))
                                .toList(),
                        Comparator.comparingDouble(finalist -> finalist.cost(prior)));
        return settle(winner, prior);
    }

    /** Prices every quote at the point. */
    private Iterate iterate(double[] point) {
        Objective.Priced priced = objective.prices(point, medium);
        return iterate(
                point,
                priced,
                objective.residuals(point, priced.quotes()),
                slopeResolution,
                BoxLeastSquares.DIFFERENCE);
    }

    /**
     * The same after a move from another iterate, whose slopes may still serve. A finer simulation may refuse a point that
     * the coarse one took, and then the move is not made.
     */
    Iterate iterate(double[] point, Iterate from) {
        try {
            Iterate next = iterate(point);
            next.nearby().inheritSlopes(from.nearby());
            return next;
        } catch (BadInputException refused) {
            return from;
        }
    }

    /** The lowest point of the corrected coarse objective near an iterate, from the given start. */
    double[] descend(Iterate near, double[] start, BoxLeastSquares.Residuals prior) {
        return BoxLeastSquares.minimise(
                near.nearby().and(prior), start, ITERATIONS, TOLERANCE, stiffnessByPaths / slopeResolution.paths());
    }

    /** Alternates between minimising and correcting, until that no longer pays. */
    Iterate settle(Iterate start, BoxLeastSquares.Residuals prior) {
        Iterate best = start;
        Iterate latest = start;
        for (int round = 0; round < (draft ? DRAFT_ROUNDS : MOST_ROUNDS); round++) {
            progress.accept(String.format(Locale.ROOT, "refining, market score %.3f", score(best)));
            double before = best.cost(prior);
            Iterate next = moved(latest, prior);
            // Where the small simulation has missed a cliff, the correction from beyond it shows the way round.
            boolean secondChance =
                    latest == best && latest.expectedCost(next.point(), prior) < (1 - LARGE_PROMISE) * before;
            best = better(best, next, prior);
            latest = next;
            if (!(next.cost(prior) < (1 - SETTLED) * before) && !secondChance) {
                break;
            }
        }
        return best;
    }

    /** One round, if it promises enough to be worth pricing every quote for. */
    private Iterate moved(Iterate start, BoxLeastSquares.Residuals prior) {
        double[] point = descend(start, start.point(), prior);
        return start.expectedCost(point, prior) > (1 - TOLERANCE) * start.cost(prior) ? start : iterate(point, start);
    }

    private static Iterate better(Iterate known, Iterate next, BoxLeastSquares.Residuals prior) {
        return next.cost(prior) < known.cost(prior) ? next : known;
    }

    /**
     * Further rounds, against enough paths that their noise is small beside the score. One is mostly enough. Under heavy
     * tails the usual slopes are too noisy to have found the lowest point of a flat valley, so it takes new ones.
     */
    Iterate finish(Iterate settled, BoxLeastSquares.Residuals prior) {
        double excess = MarketScore.of(new Repricing(core, settled.prices()).monteCarloError())
                / (TOLERABLE_NOISE * Math.max(LOWEST_SCORE, score(settled)));
        boolean heavy = hasHeavyTails(settled);
        if (draft || !(excess > 1 || heavy)) {
            return settled;
        }
        progress.accept(String.format(Locale.ROOT, "refining on more paths, market score %.3f", score(settled)));
        LastRound plan =
                heavy ? LastRound.underHeavyTails(slopeResolution, stiffnessByPaths) : LastRound.usual(slopeResolution);
        double pathsFactor = Math.min(MOST_PATHS_FACTOR, plan.pathsFactor() * 2 * excess * excess);
        Resolution more =
                medium.withPaths((int) (medium.paths() * pathsFactor)).withSeed(medium.seed() + Integer.MAX_VALUE);
        Iterate last = settled;
        double gain = 1;
        for (int round = 0; round < MOST_LARGE_ROUNDS && gain > LARGE_GAIN; round++) {
            Iterate large = iterate(
                    last.point(),
                    last.priced(),
                    objective.moved(last.point(), last.residuals(), last.priced(), more),
                    plan.slopes(),
                    plan.difference());
            if (round == 0 && !heavy) {
                // The rounds have settled, so their last slopes are from close by.
                large.nearby().inheritSlopes(last.nearby());
                large.nearby().keepSlopesFor(large.point());
            }
            double[] point = BoxLeastSquares.minimise(
                    large.nearby().and(prior), large.point(), plan.iterations(), TOLERANCE, plan.stiffness());
            gain = 1 - large.expectedCost(point, prior) / large.cost(prior);
            last = iterate(point, large);
        }
        return last.cost(prior)
                        < (1 + LARGEST_LOSS) * settled.cost(prior) + excess * excess * TOLERABLE_NOISE * TOLERABLE_NOISE
                ? last
                : settled;
    }

    /** Each iterate draws its own coarse paths, or the noise of one set would hold the search at one wrong place. */
    private Iterate iterate(
            double[] point, Objective.Priced priced, double[] residuals, Resolution slopes, double difference) {
        Objective.Coarse coarse = objective
                .coarse(slopes.withSeed(medium.seed() + Arrays.hashCode(residuals)), difference)
                .correctedTo(point, residuals);
        return new Iterate(
                point,
                priced,
                residuals,
                objective.errors().scatter(priced.quotes()),
                Remembered.around(coarse, point, residuals));
    }
}
