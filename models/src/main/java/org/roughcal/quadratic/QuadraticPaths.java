package org.roughcal.quadratic;

import java.util.Arrays;
import org.roughcal.simulation.Lanes;

/** One block of paths on one grid. {@link Coefficients.Step} gives the formulas. */
final class QuadraticPaths {
    /** A cap on one step's log-return, which keeps the rare exploding path finite in floats. */
    private static final float LARGEST_RETURN = 20;

    private static final float SMALLEST_VARIANCE = 1e-10f;

    private final Lanes lanes = Lanes.FASTEST;
    private final Coefficients plan;
    private final float[][][] states;
    private final float[] shock = new float[Lanes.WIDTH];
    private final float[] stepVariance = new float[Lanes.WIDTH];
    private final float[] logSpot = new float[Lanes.WIDTH];
    private final float[] integratedVariance = new float[Lanes.WIDTH];
    private final float[] factor = new float[Lanes.WIDTH];
    private final float[] squares = new float[Lanes.WIDTH];
    private final float[] slope = new float[Lanes.WIDTH];
    private final float[] hermite = new float[Lanes.WIDTH];
    private final float[] scratch = new float[Lanes.WIDTH];
    private final float[] zeros = new float[Lanes.WIDTH];

    QuadraticPaths(Coefficients plan) {
        this.plan = plan;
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

    void advance(int index, float[] normal) {
        Coefficients.Step step = plan.step(index);
        lanes.combine(squares, step.carry(), stepVariance, 0, zeros, step.floor());
        float[] slopeSoFar = zeros;
        for (Coefficients.Square square : step.squares()) {
            square.past().advance(factor, square.base(), shock, states[square.factor()]);
            lanes.multiplyAdd(squares, 1, factor, factor, squares);
            lanes.combine(slope, square.weight(), factor, 1, slopeSoFar, 0);
            slopeSoFar = slope;
        }
        drawReturn(step, normal);

        lanes.combine(scratch, 2, slope, step.selfSquares(), shock, 0);
        lanes.multiplyAdd(scratch, 1, scratch, shock, squares);
        lanes.combine(stepVariance, step.realised(), scratch, 0, zeros, 0);
        lanes.combine(integratedVariance, 1, integratedVariance, 1, stepVariance, 0);

        // The −½∫V of the log-return moves with X too, which the Hermite coefficient times X stands for.
        lanes.combine(scratch, -1, shock, -0.5f * step.predicted(), squares, 0);
        lanes.multiplyAdd(scratch, -1, hermite, shock, scratch);
        lanes.combine(logSpot, 1, logSpot, 1, scratch, 0);
    }

    /** X = aZ + b(Z² − 1), with the step's conditional variance and third moment. */
    private void drawReturn(Coefficients.Step step, float[] normal) {
        lanes.clamp(squares, squares, SMALLEST_VARIANCE, Float.MAX_VALUE);
        lanes.multiplyAdd(
                scratch, 2f / 3 * step.skew() * step.skew() * step.skew() / step.predicted(), slope, slope, zeros);
        lanes.divide(scratch, scratch, squares);
        lanes.combine(scratch, 1, scratch, 0, zeros, step.skew());
        lanes.multiplyAdd(hermite, 1, scratch, slope, zeros);

        lanes.multiplyAdd(scratch, -2 / step.predicted(), hermite, hermite, squares);
        lanes.sqrt(scratch, scratch);
        lanes.multiplyAdd(shock, 1, hermite, normal, zeros);
        lanes.combine(shock, 1, shock, (float) Math.sqrt(step.predicted()), scratch, 0);
        lanes.multiplyAdd(shock, 1, shock, normal, zeros);
        lanes.combine(shock, 1, shock, -1, hermite, 0);
        lanes.clamp(shock, shock, -LARGEST_RETURN, LARGEST_RETURN);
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
        lanes.sqrt(squares, squares);
        return squares;
    }
}
