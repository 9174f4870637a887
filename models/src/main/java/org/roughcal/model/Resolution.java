package org.roughcal.model;

/**
 * The size of a numerical method. A deterministic pricer ignores paths and seed.
 *
 * @param steps time steps, laid out as the grid says
 */
public record Resolution(int paths, int steps, long seed, Grid grid) {
    /** How the time steps are laid out. */
    public enum Grid {
        /** One graded grid of about that many steps serves all expiries, and the step bias is removed. */
        GRADED,
        /** One graded grid, one batch and no error estimates: the cheapest, for a search that corrects its bias. */
        COARSE,
        /** Each expiry has exactly that many equal steps, as in published tables, and the step bias stays. */
        UNIFORM
    }

    /** The same method with another number of paths. */
    public Resolution withPaths(int newPaths) {
        return new Resolution(newPaths, steps, seed, grid);
    }

    /** The same method on other random numbers. */
    public Resolution withSeed(long newSeed) {
        return new Resolution(paths, steps, newSeed, grid);
    }

    /** The same method with more paths and steps. */
    public Resolution times(int factor) {
        return new Resolution(paths * factor, steps * factor, seed, grid);
    }
}
