package org.roughcal.quadratic;

/**
 * Exponentially distributed jumps in the shock that drives the factors, with an intensity that rises with the variance.
 *
 * <p>The shock's variance rate stays U = c + Σ Yᵢ², so forward variances stay quadratic in the past. The spot takes all
 * of the diffusion and a part of each jump, so its own variance rate V, the one that VIX measures, is affine in U.
 *
 * @param size the mean jump
 * @param share the part of Σ Yᵢ² that arrives as jumps
 * @param floorShare the part of c that arrives as jumps
 * @param spotShare the fall of ln S for each unit of jump
 */
record Jumps(double size, double share, double floorShare, double spotShare) {
    static final Jumps NONE = new Jumps(1, 0, 0, 0);

    boolean present() {
        return share > 0 || floorShare > 0;
    }

    /** The slope of V in U, for the given part of U that jumps. A jump x of ln S counts as 2(eˣ − 1 − x) in V. */
    double spotWeight(double jumpingShare) {
        return 1 - jumpingShare * (1 - spotShare * spotShare / (1 + spotShare * size));
    }
}
