package org.roughcal.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;

/** Stage two: races the starts against the core quotes, and settles the winner on the fine pricer. */
final class Refinement {
    private static final int ITERATIONS = 3;
    private static final int MAX_ANCHORS = 5;
    private static final int PULL_ATTEMPTS = 4;
    private static final double TOLERANCE = 0.002;
    private static final double SETTLED = 0.005;
    /** Starts whose coordinates are all this close lie in one valley. */
    private static final double SAME_VALLEY = 0.05;
    /** The share of the allowed cost that the pull may use; the rest is room for the check's noise. */
    private static final double COST_MARGIN = 0.6;

    private final Objective objective;

    private final Settings settings;
    private final Consumer<String> progress;

    Refinement(Objective objective, Settings settings, Consumer<String> progress) {
        this.objective = objective;

        this.settings = settings;
        this.progress = progress;
    }

    /** The points by rising cost, keeping only the best of each valley. */
    static List<double[]> ranked(List<double[]> points, ToDoubleFunction<double[]> cost) {
        double[] costs = points.stream().mapToDouble(cost).toArray();
        List<double[]> kept = new ArrayList<>();
        IntStream.range(0, costs.length)
                .boxed()
                .sorted(Comparator.comparingDouble(index -> costs[index]))
                .map(points::get)
                .forEachOrdered(point -> {
                    if (kept.stream().allMatch(other -> MathArrays.distanceInf(point, other) > SAME_VALLEY)) {
                        kept.add(point);
                    }
                });
        return kept;
    }

    /**
     * The best fit, or one nearer to the previous day's coordinates that scores almost as well.
     *
     * @param starts parameter coordinates, of which the best few by the quotes enter the race
     */
    Objective.Anchored refine(List<double[]> starts, int entrants, double @Nullable [] previous) {
        List<double[]> field = new ArrayList<>(
                byCoarseCost(starts.stream().map(objective::uncorrected).toList()).stream()
                        .limit(settings.draft() ? 1 : entrants)
                        .toList());
        if (previous == null || !objective.canPrice(previous)) {
            return settle(race(field));
        }
        field.add(objective.uncorrected(previous));
        return pulled(settle(race(field)), previous);
    }

    private List<double[]> byCoarseCost(List<double[]> points) {
        return ranked(points, point -> BoxLeastSquares.sumOfSquares(objective.coarse(point)));
    }

    /** Runs everyone for a few iterations, drops the worse half, and repeats. */
    private double[] race(List<double[]> starts) {
        List<double[]> field = starts;
        do {
            progress.accept("searching from " + field.size() + (field.size() == 1 ? " start" : " starts"));
            field = byCoarseCost(field.stream()
                    .map(start -> descend(objective::coarse, descend(objective::coarse, start)))
                    .toList());
            field = field.subList(0, (field.size() + 1) / 2);
        } while (field.size() > 1);
        return field.get(0);
    }

    /** Alternates between anchoring on the fine pricer and minimising, until that no longer pays. */
    private Objective.Anchored settle(double[] start) {
        Objective.Anchored best = objective.anchoredAt(start);
        double bestCost = BoxLeastSquares.sumOfSquares(best.at(start));
        Objective.Anchored latest = best;
        if (!settings.draft()) {
            objective.sharpen(best);
        }
        for (int round = 0; round < (settings.draft() ? 1 : MAX_ANCHORS); round++) {
            progress.accept(String.format(Locale.ROOT, "refining, score %.3f", best.score()));
            double[] point = descend(latest, latest.anchor());
            latest = objective.anchoredAt(point);
            double cost = BoxLeastSquares.sumOfSquares(latest.at(point));
            boolean settled = Math.abs(cost - bestCost) < SETTLED * bestCost;
            if (cost < bestCost) {
                best = latest;
                bestCost = cost;
            }
            if (settled) {
                break;
            }
        }
        return best;
    }

    /** Sets out from the previous day, and weakens the pull towards it until the score is close enough to the free one. */
    private Objective.Anchored pulled(Objective.Anchored free, double[] previous) {
        double score = free.score();
        double allowedCost = COST_MARGIN * settings.get(Settings.Key.PREVIOUS_MAX_COST);
        double limit = score * (1 + allowedCost);
        // Within one valley, a pull w over a distance d costs at most w²d²/4 in squared score. The last attempt keeps
        // to that.
        double safePull = Math.sqrt(8 * allowedCost)
                / MathArrays.distance(Arrays.copyOf(free.anchor(), previous.length), previous);
        double pull = score * Math.min(settings.get(Settings.Key.PREVIOUS_PULL), safePull * (1 << (PULL_ATTEMPTS - 1)));
        double[] point = free.anchor().clone();
        System.arraycopy(previous, 0, point, 0, previous.length);
        if (!(pull > 0) || BoxLeastSquares.attempt(free, point) == null) {
            return free;
        }
        progress.accept("pulling towards the previous day");
        point = descend(free.pulledTo(previous, pull), point);
        Objective.Anchored latest = objective.anchoredAt(point);
        for (int attempt = 0; attempt < PULL_ATTEMPTS; attempt++) {
            if (attempt > 0 && latest.score() <= limit) {
                break;
            }
            // The last attempt gives up on the previous day's valley, if that is another one.
            Objective.Anchored from = attempt == PULL_ATTEMPTS - 1 ? free : latest;
            latest = objective.anchoredAt(descend(from.pulledTo(previous, pull / (1 << attempt)), from.anchor()));
        }
        return latest.score() <= limit ? latest : free;
    }

    private double[] descend(BoxLeastSquares.Residuals residuals, double[] start) {
        return BoxLeastSquares.minimise(residuals, start, objective.curveSlopes(start), ITERATIONS, TOLERANCE);
    }
}
