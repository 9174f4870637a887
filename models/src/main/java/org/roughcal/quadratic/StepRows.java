package org.roughcal.quadratic;

import org.roughcal.simulation.Lanes;

/**
 * A block's rows, and the arithmetic of one step on them, a path at a time. {@link Coefficients.Step} gives the formulas,
 * and {@link VectorStepRows} the same bits faster.
 */
class StepRows {
    /** Beyond this count, variance that should jump diffuses instead. */
    static final float MOST_EXPECTED = 8;

    /** Each factor's Y. The second stays zero in a model that has one. */
    final float[][] factors = new float[2][Lanes.WIDTH];

    final float[] shock = new float[Lanes.WIDTH];
    final float[] stepVariance = new float[Lanes.WIDTH];
    final float[] logSpot = new float[Lanes.WIDTH];
    final float[] integratedVariance = new float[Lanes.WIDTH];
    /** L. */
    final float[] slope = new float[Lanes.WIDTH];
    /** Of the step's diffusion. */
    final float[] variance = new float[Lanes.WIDTH];
    /** The number of jumps to expect. */
    final float[] expected = new float[Lanes.WIDTH];

    static StepRows fastest() {
        return Lanes.FASTEST.usesVectors() ? new VectorStepRows() : new StepRows();
    }

    /** Sets L and the variance, from the factors and the last step's quadratic variation. */
    void predict(Coefficients.Step step) {
        for (int i = 0; i < Lanes.WIDTH; i++) {
            variance[i] = Math.fma(stepVariance[i], step.carry(), step.constant());
            slope[i] = 0;
        }
        for (Coefficients.Square square : step.squares()) {
            Lanes.FASTEST.addSquare(variance, slope, square.weight(), factors[square.factor()]);
        }
        for (int i = 0; i < Lanes.WIDTH; i++) {
            variance[i] *= step.predicted();
        }
    }

    /** Sets the number of jumps to expect, and takes their part out of the variance. */
    void expectJumps(JumpRows.Rates rates) {
        for (int i = 0; i < Lanes.WIDTH; i++) {
            float count = Math.fma(variance[i], rates.byVariance(), rates.byFloor())
                    / Math.fma(slope[i] < 0 ? 0 : slope[i], rates.restraint(), 1);
            expected[i] = count < 0 ? 0 : count > MOST_EXPECTED ? MOST_EXPECTED : count;
            variance[i] = Math.fma(
                    Math.fma(slope[i], rates.varianceBySlope(), rates.varianceByJump()), expected[i], variance[i]);
        }
    }

    /** Adds weight · (base + x)² to the squares, and amount · x to the sum. */
    void addSquare(float[] squares, float weight, float base, float[] x, float[] sum, float amount) {
        for (int i = 0; i < Lanes.WIDTH; i++) {
            squares[i] = Math.fma((x[i] + base) * weight, x[i] + base, squares[i]);
            sum[i] = Math.fma(x[i], amount, sum[i]);
        }
    }

    /** Draws the diffusion, with the given drifts of the shock and of ln S for each expected jump. */
    void diffuse(Coefficients.Step step, float[] normal, float shockDrift, float spotDrift) {
        Lanes.FASTEST.hermite(shock, step.skew(), slope, variance);
        Lanes.FASTEST.diffuse(shock, normal, variance, logSpot);
        float selfResponse = step.response() * step.selfSquares();
        for (int i = 0; i < Lanes.WIDTH; i++) {
            float response = Math.fma(slope[i], 2 * step.response(), shock[i] * selfResponse);
            stepVariance[i] = Math.fma(response, shock[i], variance[i] * (1 - selfResponse));
            integratedVariance[i] += stepVariance[i];
            shock[i] = Math.fma(expected[i], shockDrift, shock[i]);
            logSpot[i] = Math.fma(expected[i], spotDrift, logSpot[i]);
        }
    }
}
