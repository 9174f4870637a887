package org.roughcal.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;

/** Stage two: races the starts against the core quotes, and settles the winner on the fine pricer. */
final class Refinement {
    private static final int ITERATIONS = 3;
    private static final int MAX_ANCHORS = 4;
    private static final double TOLERANCE = 0.002;
    /** Starts whose coordinates are all this close lie in one valley. */
    private static final double SAME_VALLEY = 0.05;
    /** The share of the allowed cost that the pull may use; the rest is room for the check's noise. */
    private static final double COST_MARGIN = 0.6;

    private final Objective objective;
    private final ParameterSpace space;
    private final Settings settings;
    private final Consumer<String> progress;

    Refinement(Objective objective, ParameterSpace space, Settings settings, Consumer<String> progress) {
        this.objective = objective;
        this.space = space;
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

    /** The best fit, or one nearer to the previous day's coordinates that scores almost as well. */
    Objective.Anchored refine(List<double[]> starts, double @Nullable [] previous) {
        List<double[]> field = new ArrayList<>(starts.stream()
                .limit(settings.draft() ? 1 : starts.size())
                .map(objective::uncorrected)
                .toList());
        double[] yesterday = previous == null ? null : objective.uncorrected(previous);
        if (yesterday != null && BoxLeastSquares.attempt(objective::coarse, yesterday) != null) {
            field.add(yesterday);
        } else {
            yesterday = null;
        }
        Objective.Anchored best = settle(race(field));
        return previous == null || yesterday == null ? best : pulled(best, yesterday, previous);
    }

    /** Runs everyone for a few iterations, drops the worse half, and repeats. */
    private double[] race(List<double[]> starts) {
        List<double[]> field = starts;
        do {
            progress.accept("searching from " + field.size() + (field.size() == 1 ? " start" : " starts"));
            field = ranked(
                    field.stream()
                            .map(start -> descend(objective::coarse, descend(objective::coarse, start)))
                            .toList(),
                    point -> BoxLeastSquares.sumOfSquares(objective.coarse(point)));
            field = field.subList(0, (field.size() + 1) / 2);
        } while (field.size() > 1);
        return field.get(0);
    }

    /** Alternates between anchoring on the fine pricer and minimising, until that no longer pays. */
    private Objective.Anchored settle(double[] start) {
        Objective.Anchored best = objective.anchoredAt(start);
        double bestCost = BoxLeastSquares.sumOfSquares(best.at(start));
        Objective.Anchored latest = best;
        for (int round = 0; round < (settings.draft() ? 1 : MAX_ANCHORS); round++) {
            progress.accept(String.format(Locale.ROOT, "refining, score %.3f", best.score(best.anchor())));
            double[] point = descend(latest, latest.anchor());
            latest = objective.anchoredAt(point);
            double cost = BoxLeastSquares.sumOfSquares(latest.at(point));
            boolean settled = Math.abs(cost - bestCost) < 5 * TOLERANCE * bestCost;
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

    /**
     * Tries the previous day's own valley first, then the best fit's. A pull of strength w over a distance d costs at
     * most w²d²/4 in squared score within one valley, which sets how strong it may be.
     */
    private Objective.Anchored pulled(Objective.Anchored free, double[] yesterday, double[] previous) {
        double score = free.score(free.anchor());
        double allowedCost = COST_MARGIN * settings.get(Settings.Key.PREVIOUS_MAX_COST);
        double distance = MathArrays.distance(Arrays.copyOf(free.anchor(), previous.length), previous);
        double pull = score * Math.min(settings.get(Settings.Key.PREVIOUS_PULL), Math.sqrt(8 * allowedCost) / distance);
        if (!(pull > 0)) {
            return free;
        }
        progress.accept("pulling towards the previous day");
        double[] sameCurve = free.anchor().clone();
        System.arraycopy(yesterday, 0, sameCurve, 0, previous.length);
        for (double[] start : List.of(sameCurve, free.anchor())) {
            if (BoxLeastSquares.attempt(free, start) == null) {
                continue;
            }
            double[] point = descend(withPull(free, previous, pull), descend(withPull(free, previous, pull), start));
            Objective.Anchored candidate = objective.anchoredAt(point);
            if (candidate.score(point) <= (1 + allowedCost) * score) {
                return candidate;
            }
        }
        return free;
    }

    private double[] descend(BoxLeastSquares.Residuals residuals, double[] start) {
        return space.canonical(
                BoxLeastSquares.minimise(residuals, start, objective.curveSlopes(start), ITERATIONS, TOLERANCE));
    }

    private static BoxLeastSquares.Residuals withPull(
            BoxLeastSquares.Residuals residuals, double[] target, double pull) {
        return point -> DoubleStream.concat(
                        Arrays.stream(residuals.at(point)),
                        IntStream.range(0, target.length).mapToDouble(index -> pull * (point[index] - target[index])))
                .toArray();
    }
}
