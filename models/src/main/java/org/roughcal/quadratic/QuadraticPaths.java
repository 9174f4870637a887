package org.roughcal.quadratic;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.roughcal.simulation.Lanes;

/** One block of paths on one grid. {@link Coefficients.Step} gives the formulas. */
final class QuadraticPaths {
    private final Lanes lanes = Lanes.FASTEST;
    private final StepRows rows = StepRows.fastest();
    private final Coefficients plan;
    private final float opening;
    private final @Nullable JumpRows jumps;
    private final float[][][] states;
    private final float[] past = new float[Lanes.WIDTH];
    private final float[] squares = new float[Lanes.WIDTH];
    private final float[] hedge = new float[Lanes.WIDTH];

    QuadraticPaths(Coefficients plan, double opening) {
        this.plan = plan;
        this.opening = (float) opening;
        Jumps law = plan.dynamics().jumps();
        jumps = law.present() ? new JumpRows(law, plan.fineness().jumpGenerations(), rows) : null;
        states = Arrays.stream(plan.stateCounts())
                .mapToObj(count -> new float[count][Lanes.WIDTH])
                .toArray(float[][][]::new);
    }

    void reset() {
        for (float[][] history : states) {
            Lanes.fill(history, 0);
        }
        Lanes.fill(new float[][] {rows.logSpot, rows.integratedVariance}, 0);
        Lanes.fill(new float[][] {rows.shock}, opening);
        Lanes.fill(new float[][] {rows.stepVariance}, opening * opening);
    }

    void advance(int index, float[] normal, float[] uniform) {
        Coefficients.Step step = plan.step(index);
        for (int each = 0; each < states.length; each++) {
            Coefficients.Square square = step.squares().get(each);
            square.past().advance(rows.factors[each], square.base(), rows.shock, states[each]);
        }
        rows.predict(step);
        if (jumps == null) {
            rows.diffuse(step, normal, 0, 0);
        } else {
            jumps.advance(step, normal, uniform);
        }
    }

    float[] logSpot() {
        return rows.logSpot;
    }

    float[] integratedVariance() {
        return rows.integratedVariance;
    }

    float[] vix(int expiry) {
        Coefficients.Vix vix = plan.vix(expiry);
        lanes.combine(squares, vix.carry(), rows.stepVariance, 0, rows.stepVariance, vix.constant());
        lanes.combine(hedge, 0, squares, 0, squares, 0);
        for (int index = 0; index < vix.squares().size(); index++) {
            Coefficients.Square square = vix.squares().get(index);
            square.past().peek(past, 0, rows.shock, states[square.factor()]);
            // The hedge holds this square's slope, one deviation up.
            float amount = square.weight()
                    * (square.base() + (float) Math.sqrt(square.past().variance()));
            rows.addSquare(squares, vix.scale() * square.weight(), square.base(), past, hedge, amount);
        }
        lanes.clamp(squares, squares, 0, Float.MAX_VALUE);
        lanes.sqrt(squares, squares);
        return squares;
    }

    /** A sum of the past shocks, which VIX follows closely where it is high. */
    float[] vixHedge() {
        return hedge;
    }
}
