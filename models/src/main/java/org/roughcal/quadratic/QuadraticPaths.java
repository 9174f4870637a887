package org.roughcal.quadratic;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.roughcal.simulation.Lanes;

/** One block of paths on one grid. {@link Coefficients.Step} gives the formulas. */
final class QuadraticPaths {
    /** A cap on one step's shock, which keeps the rare exploding path finite in floats. */
    private static final float LARGEST_SHOCK = 20;

    private static final float SMALLEST_VARIANCE = 1e-20f;

    private final Lanes lanes = Lanes.FASTEST;
    private final Coefficients plan;
    private final @Nullable JumpRows jumps;
    private final float[][][] states;
    private final float[] shock = new float[Lanes.WIDTH];
    private final float[] stepVariance = new float[Lanes.WIDTH];
    private final float[] logSpot = new float[Lanes.WIDTH];
    private final float[] integratedVariance = new float[Lanes.WIDTH];
    private final float[] factor = new float[Lanes.WIDTH];
    private final float[] squares = new float[Lanes.WIDTH];
    private final float[] slope = new float[Lanes.WIDTH];
    private final float[] variance = new float[Lanes.WIDTH];
    private final float[] hermite = new float[Lanes.WIDTH];
    private final float[] scratch = new float[Lanes.WIDTH];
    private final float[] zeros = new float[Lanes.WIDTH];

    QuadraticPaths(Coefficients plan) {
        this.plan = plan;
        jumps = plan.dynamics().jumps().present()
                ? new JumpRows(plan.dynamics().jumps(), slope, variance, logSpot)
                : null;
        states = Arrays.stream(plan.stateCounts())
                .mapToObj(count -> new float[count][Lanes.WIDTH])
                .toArray(float[][][]::new);
    }

    void reset() {
        for (float[][] rows : states) {
            Lanes.fill(rows, 0);
        }
        Lanes.fill(new float[][] {shock, stepVariance, logSpot, integratedVariance}, 0);
    }

    void advance(int index, float[] normal, float[] uniform) {
        Coefficients.Step step = plan.step(index);
        lanes.combine(squares, step.carry(), stepVariance, 0, zeros, step.floor());
        float[] slopeSoFar = zeros;
        for (Coefficients.Square square : step.squares()) {
            square.past().advance(factor, square.base(), shock, states[square.factor()]);
            lanes.multiplyAdd(squares, 1, factor, factor, squares);
            lanes.combine(slope, square.weight(), factor, 1, slopeSoFar, 0);
            slopeSoFar = slope;
        }
        if (jumps == null) {
            lanes.combine(variance, step.predicted(), squares, 0, zeros, 0);
        } else {
            jumps.draw(step, squares, uniform);
        }
        lanes.clamp(variance, variance, SMALLEST_VARIANCE, Float.MAX_VALUE);
        setHermite(step);
        diffuse(normal);

        lanes.combine(scratch, 2 * step.response(), slope, step.response() * step.selfSquares(), shock, 0);
        lanes.combine(stepVariance, 1 - step.response() * step.selfSquares(), variance, 0, zeros, 0);
        lanes.multiplyAdd(stepVariance, 1, scratch, shock, stepVariance);
        lanes.combine(integratedVariance, 1, integratedVariance, 1, stepVariance, 0);
        if (jumps != null) {
            float spotShare = (float) plan.dynamics().jumps().spotShare();
            lanes.combine(shock, 1, shock, 1, jumps.compensated(), 0);
            lanes.combine(stepVariance, 1, stepVariance, 1, jumps.sumOfSquares(), 0);
            lanes.combine(integratedVariance, 1, integratedVariance, spotShare * spotShare, jumps.sumOfSquares(), 0);
        }
    }

    /** The b that gives aZ + b(Z² − 1) the step's third moment. */
    private void setHermite(Coefficients.Step step) {
        lanes.multiplyAdd(scratch, step.skew() * step.skew(), slope, slope, zeros);
        lanes.divide(scratch, scratch, variance);
        lanes.clamp(scratch, scratch, 0, Coefficients.LARGEST_HERMITE_SHARE);
        lanes.combine(scratch, 2f / 3 * step.skew(), scratch, 0, zeros, step.skew());
        lanes.multiplyAdd(hermite, 1, scratch, slope, zeros);
    }

    private void diffuse(float[] normal) {
        lanes.multiplyAdd(scratch, -2, hermite, hermite, variance);
        lanes.clamp(scratch, scratch, 0, Float.MAX_VALUE);
        lanes.sqrt(scratch, scratch);
        lanes.multiplyAdd(scratch, 1, hermite, normal, scratch);
        lanes.multiplyAdd(shock, 1, scratch, normal, zeros);
        lanes.combine(shock, 1, shock, -1, hermite, 0);
        lanes.clamp(shock, shock, -LARGEST_SHOCK, LARGEST_SHOCK);

        // The −½∫V of the log-return moves with the shock too, which b times the shock stands for.
        lanes.combine(scratch, -1, shock, -0.5f, variance, 0);
        lanes.multiplyAdd(scratch, -1, hermite, shock, scratch);
        lanes.combine(logSpot, 1, logSpot, 1, scratch, 0);
    }

    float[] logSpot() {
        return logSpot;
    }

    float[] integratedVariance() {
        return integratedVariance;
    }

    float[] vix(int expiry) {
        Coefficients.Vix vix = plan.vix(expiry);
        lanes.combine(squares, vix.carry(), stepVariance, 0, zeros, vix.floor());
        for (Coefficients.Square square : vix.squares()) {
            square.past().peek(factor, square.base(), shock, states[square.factor()]);
            lanes.multiplyAdd(squares, vix.scale() * square.weight(), factor, factor, squares);
        }
        lanes.clamp(squares, squares, 0, Float.MAX_VALUE);
        lanes.sqrt(squares, squares);
        return squares;
    }
}
