package org.roughcal.calibration;

import org.roughcal.model.Resolution;

/**
 * How the refinement searches against its large simulation.
 *
 * @param pathsFactor multiplies the paths that the noise asks for
 */
record LastRound(int pathsFactor, Resolution slopes, double difference, int iterations, double stiffness) {
    /** Nothing corrects the last step, so on the usual slopes it only mends what the quotes hold firmly. */
    private static final double USUAL_STIFFNESS = 2;

    private static final int HEAVY_PATHS_FACTOR = 4;
    private static final int HEAVY_SLOPE_PATHS_FACTOR = 12;
    private static final int HEAVY_ITERATIONS = 2;
    /** The usual difference smooths over noise, but its bias would hold a search on many paths off the valley's lowest point. */
    private static final double FINE_DIFFERENCE = 0.001;

    static LastRound usual(Resolution slopes) {
        return new LastRound(1, slopes, BoxLeastSquares.DIFFERENCE, 1, USUAL_STIFFNESS);
    }

    static LastRound underHeavyTails(Resolution usualSlopes, double stiffnessByPaths) {
        Resolution slopes = usualSlopes.withPaths(HEAVY_SLOPE_PATHS_FACTOR * usualSlopes.paths());
        return new LastRound(
                HEAVY_PATHS_FACTOR, slopes, FINE_DIFFERENCE, HEAVY_ITERATIONS, stiffnessByPaths / slopes.paths());
    }
}
