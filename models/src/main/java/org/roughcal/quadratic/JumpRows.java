package org.roughcal.quadratic;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.hipparchus.util.FastMath;
import org.roughcal.simulation.Lanes;

/**
 * One step's jumps for a block of paths.
 *
 * <p>With q jumps expected, each point Γ below q of a unit Poisson process gives one of size · ln(q/Γ). That is a
 * compound Poisson draw with exponential sizes, and unlike a count it moves continuously with the parameters.
 *
 * <p>A rough kernel turns a jump into a spike of variance, much of it inside the same step however short. So each jump
 * adds to the step's diffusion and may set off further jumps. They are rare, and are followed one path at a time.
 */
final class JumpRows {
    /** Beyond these limits, variance that should jump diffuses instead. */
    private static final float MOST_EXPECTED = 6;

    private static final int GENERATIONS = 4;

    private final Lanes lanes = Lanes.FASTEST;
    private final Jumps jumps;
    private final double meanSquare;
    private final double meanFall;
    private final float[] expected = new float[Lanes.WIDTH];

    private final float[] compensated = new float[Lanes.WIDTH];
    private final float[] sumOfSquares = new float[Lanes.WIDTH];
    private final float[] slope;
    private final float[] diffusion;
    private final float[] logSpot;

    /** Works on the block's rows for L, for the variance of the step's diffusion, and for ln S. */
    JumpRows(Jumps jumps, float[] slope, float[] diffusion, float[] logSpot) {
        this.jumps = jumps;
        this.slope = slope;
        this.diffusion = diffusion;
        this.logSpot = logSpot;
        meanSquare = 2 * jumps.size() * jumps.size();
        meanFall = 1 - 1 / (1 + jumps.spotShare() * jumps.size());
    }

    /** The step's jumps less their mean. */
    float[] compensated() {
        return compensated;
    }

    float[] sumOfSquares() {
        return sumOfSquares;
    }

    /** Draws the jumps, given P, and sets the variance that is left for the diffusion. */
    void draw(Coefficients.Step step, float[] squares, float[] uniform) {
        double floorExcess = (jumps.floorShare() - jumps.share()) * step.floor() * step.length();
        double quietSlope = quietGain(step) * step.length();
        double quietOffset = -quietGain(step) * step.feedback() * floorExcess;
        lanes.combine(expected, (float) (jumps.share() * quietSlope / meanSquare), squares, 0, squares, (float)
                ((jumps.share() * quietOffset + floorExcess) / meanSquare));
        lanes.clamp(expected, expected, 0, MOST_EXPECTED);
        // As in addVariance, for all paths at once.
        lanes.combine(diffusion, step.predicted(), squares, (float) (-meanSquare / (1 - step.feedback())), expected, 0);
        lanes.multiplyAdd(diffusion, (float) (-2 * step.predicted() * jumps.size()), slope, expected, diffusion);
        lanes.combine(compensated, (float) -jumps.size(), expected, 0, expected, 0);
        lanes.combine(logSpot, 1, logSpot, (float) meanFall, expected, 0);
        Arrays.fill(sumOfSquares, 0);
        for (int path = 0; path < uniform.length; path++) {
            if (uniform[path] < expected[path]) {
                SplittableRandom random = new SplittableRandom(Float.floatToRawIntBits(uniform[path])
                        + ((long) Float.floatToRawIntBits(step.time()) << Integer.SIZE));
                addJumps(step, path, expected[path], -FastMath.log1p(-uniform[path]), random, 1);
            }
        }
        lanes.combine(slope, 1, slope, step.selfSquares(), compensated, 0);
    }

    private void addJumps(
            Coefficients.Step step,
            int path,
            double count,
            double firstPoint,
            SplittableRandom random,
            int generation) {
        for (double point = firstPoint; point < count; point -= FastMath.log(1 - random.nextDouble())) {
            double jump = jumps.size() * FastMath.log(count / point);
            compensated[path] += (float) jump;
            sumOfSquares[path] += (float) (jump * jump);
            logSpot[path] -= (float) (jumps.spotShare() * jump);
            addVariance(
                    step,
                    path,
                    jump * (step.feedback() * jump + 2 * step.length() * slope[path]),
                    random.split(),
                    generation);
        }
    }

    /** Feeds a direct rise in the step's ∫U back on itself, less the mean effect of the jumps that it sets off. */
    private void addVariance(Coefficients.Step step, int path, double direct, SplittableRandom random, int generation) {
        double count = generation == GENERATIONS
                ? 0
                : Math.max(0, Math.min(MOST_EXPECTED, jumps.share() * quietGain(step) * direct / meanSquare));
        diffusion[path] += (float) ((direct - count * (meanSquare + 2 * step.length() * slope[path] * jumps.size()))
                / (1 - step.feedback()));
        compensated[path] -= (float) (jumps.size() * count);
        logSpot[path] += (float) (meanFall * count);
        addJumps(step, path, count, -FastMath.log(1 - random.nextDouble()), random, generation + 1);
    }

    /** How much variance grows within the step by feeding back through the diffusion alone. */
    private double quietGain(Coefficients.Step step) {
        return 1 / (1 - step.feedback() * (1 - jumps.share()));
    }
}
