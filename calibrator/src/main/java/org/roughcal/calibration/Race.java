package org.roughcal.calibration;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;
import org.roughcal.model.Resolution;

/**
 * Finds the right valley, by short searches from several starts on a small simulation.
 *
 * <p>Once the model's lowest VIX is above a strike, no slope leads back. So the searches count that as costlier than it
 * is. Some models fit best by giving such a put up, so the barrier is low, and a high one is tried only if the winner
 * has done that.
 */
final class Race {
    private static final int HEAT_ITERATIONS = 2;
    private static final int FINAL_ITERATIONS = 2;
    private static final int FINALISTS = 2;
    private static final double TOLERANCE = 0.009;
    /** Starts whose coordinates are all this close lie in one valley. */
    private static final double SAME_VALLEY = 0.15;
    /** A search that ends within this multiple of the lowest cost may still win. */
    private static final double CLOSE = 1.15;

    private static final double LOW_BARRIER = 0.5;
    private static final double HIGH_BARRIER = 2;
    /** The high barrier multiplies the cost of a fit that has given up a put by more than this. */
    private static final double PUT_GIVEN_UP = 1.15;

    private static final int PATHS_DIVISOR = 2;
    /** Along a flat valley this simulation is also biased, so its searches are stiffer than its noise alone would ask. */
    private static final double CAUTION = 4;

    private final BoxLeastSquares.Residuals lowBarrier;
    private final BoxLeastSquares.Residuals highBarrier;
    private final int paths;
    private final Consumer<String> progress;

    Race(Objective objective, Resolution search, Consumer<String> progress) {
        paths = search.paths() / PATHS_DIVISOR;
        Objective.Coarse coarse = objective.coarse(search.withPaths(paths), BoxLeastSquares.DIFFERENCE);
        lowBarrier = Remembered.exactly(coarse.withBarrier(LOW_BARRIER));
        highBarrier = Remembered.exactly(coarse.withBarrier(HIGH_BARRIER));
        this.progress = progress;
    }

    /** The points by rising cost, keeping only the best of each valley. */
    static List<double[]> ranked(List<double[]> points, BoxLeastSquares.Residuals residuals) {
        double[] costs = points.parallelStream()
                .mapToDouble(point -> points.size() == 1 ? 0 : BoxLeastSquares.sumOfSquares(residuals.at(point)))
                .toArray();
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

    boolean canPrice(double[] point) {
        return BoxLeastSquares.attempt(lowBarrier, point) != null;
    }

    /** The ends of the one or two searches that may have found the best valley, from the best few of the starts. */
    List<double[]> finalists(
            List<double[]> starts, int entrants, BoxLeastSquares.Residuals prior, double stiffnessByPaths) {
        progress.accept("searching from " + entrants + (entrants == 1 ? " start" : " starts"));
        Course low = new Course(lowBarrier.and(prior), CAUTION * stiffnessByPaths / paths);
        Course high = new Course(highBarrier.and(prior), low.stiffness());
        List<double[]> ends = low.ends(starts, entrants);
        if (entrants > 1 && high.cost(ends.get(0)) > PUT_GIVEN_UP * low.cost(ends.get(0))) {
            ends.addAll(high.ends(starts, FINALISTS));
            ends = ranked(ends, low.residuals());
        }
        return ends.size() > 1 && low.cost(ends.get(1)) <= CLOSE * low.cost(ends.get(0))
                ? ends.subList(0, FINALISTS)
                : ends.subList(0, 1);
    }

    private record Course(BoxLeastSquares.Residuals residuals, double stiffness) {
        double cost(double[] point) {
            return BoxLeastSquares.sumOfSquares(residuals.at(point));
        }

        /** Best first. Only the leaders of a first heat run on, and a lone start needs no more. */
        List<double[]> ends(List<double[]> starts, int entrants) {
            List<double[]> heat = searched(starts, entrants, HEAT_ITERATIONS);
            return starts.size() == 1 ? heat : ranked(searched(heat, FINALISTS, FINAL_ITERATIONS), residuals);
        }

        private List<double[]> searched(List<double[]> starts, int most, int iterations) {
            List<double[]> best = ranked(starts, residuals);
            return best.subList(0, Math.min(most, best.size())).parallelStream()
                    .map(start -> BoxLeastSquares.minimise(residuals, start, iterations, TOLERANCE, stiffness))
                    .toList();
        }
    }
}
