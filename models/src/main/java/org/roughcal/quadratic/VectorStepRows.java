package org.roughcal.quadratic;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;
import org.roughcal.simulation.Lanes;

/** {@link StepRows} on the Vector API, with each formula in one pass. No vector may cross a call to a method of ours. */
final class VectorStepRows extends StepRows {
    private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
    private static final int STRIDE = FLOATS.length();

    @Override
    void predict(Coefficients.Step step) {
        FloatVector carry = FloatVector.broadcast(FLOATS, step.carry());
        FloatVector constant = FloatVector.broadcast(FLOATS, step.constant());
        FloatVector predicted = FloatVector.broadcast(FLOATS, step.predicted());
        FloatVector firstWeight = FloatVector.broadcast(FLOATS, step.weight(0));
        FloatVector secondWeight = FloatVector.broadcast(FLOATS, step.weight(1));
        for (int i = 0; i < Lanes.WIDTH; i += STRIDE) {
            FloatVector first = FloatVector.fromArray(FLOATS, factors[0], i);
            FloatVector second = FloatVector.fromArray(FLOATS, factors[1], i);
            FloatVector known = FloatVector.fromArray(FLOATS, stepVariance, i).fma(carry, constant);
            second.fma(second, first.fma(first, known)).mul(predicted).intoArray(variance, i);
            second.fma(secondWeight, first.mul(firstWeight)).intoArray(slope, i);
        }
    }

    @Override
    void expectJumps(JumpRows.Rates rates) {
        FloatVector zero = FloatVector.zero(FLOATS);
        FloatVector one = FloatVector.broadcast(FLOATS, 1f);
        FloatVector most = FloatVector.broadcast(FLOATS, MOST_EXPECTED);
        FloatVector byVariance = FloatVector.broadcast(FLOATS, rates.byVariance());
        FloatVector byFloor = FloatVector.broadcast(FLOATS, rates.byFloor());
        FloatVector restraint = FloatVector.broadcast(FLOATS, rates.restraint());
        FloatVector bySlope = FloatVector.broadcast(FLOATS, rates.varianceBySlope());
        FloatVector byJump = FloatVector.broadcast(FLOATS, rates.varianceByJump());
        for (int i = 0; i < Lanes.WIDTH; i += STRIDE) {
            FloatVector total = FloatVector.fromArray(FLOATS, variance, i);
            FloatVector lean = FloatVector.fromArray(FLOATS, slope, i);
            FloatVector count = total.fma(byVariance, byFloor)
                    .div(lean.blend(zero, lean.lt(zero)).fma(restraint, one));
            count = count.blend(zero, count.lt(zero)).blend(most, most.lt(count));
            count.intoArray(expected, i);
            lean.fma(bySlope, byJump).fma(count, total).intoArray(variance, i);
        }
    }

    @Override
    void addSquare(float[] squares, float weight, float base, float[] x, float[] sum, float amount) {
        for (int i = 0; i < Lanes.WIDTH; i += STRIDE) {
            FloatVector value = FloatVector.fromArray(FLOATS, x, i);
            FloatVector whole = value.add(base);
            whole.mul(weight)
                    .fma(whole, FloatVector.fromArray(FLOATS, squares, i))
                    .intoArray(squares, i);
            value.fma(FloatVector.broadcast(FLOATS, amount), FloatVector.fromArray(FLOATS, sum, i))
                    .intoArray(sum, i);
        }
    }

    @Override
    void diffuse(Coefficients.Step step, float[] normal, float shockDrift, float spotDrift) {
        drawShock(step.skew(), normal, spotDrift);
        float selfResponse = step.response() * step.selfSquares();
        FloatVector bySlope = FloatVector.broadcast(FLOATS, 2 * step.response());
        FloatVector drift = FloatVector.broadcast(FLOATS, shockDrift);
        for (int i = 0; i < Lanes.WIDTH; i += STRIDE) {
            FloatVector x = FloatVector.fromArray(FLOATS, shock, i);
            FloatVector variation = FloatVector.fromArray(FLOATS, slope, i)
                    .fma(bySlope, x.mul(selfResponse))
                    .fma(x, FloatVector.fromArray(FLOATS, variance, i).mul(1 - selfResponse));
            variation.intoArray(stepVariance, i);
            variation.add(FloatVector.fromArray(FLOATS, integratedVariance, i)).intoArray(integratedVariance, i);
            FloatVector.fromArray(FLOATS, expected, i).fma(drift, x).intoArray(shock, i);
        }
    }

    private void drawShock(float skew, float[] normal, float spotDrift) {
        FloatVector zero = FloatVector.zero(FLOATS);
        FloatVector half = FloatVector.broadcast(FLOATS, 0.5f);
        FloatVector smallest = FloatVector.broadcast(FLOATS, Lanes.SMALLEST_VARIANCE);
        FloatVector largestShare = FloatVector.broadcast(FLOATS, Lanes.LARGEST_HERMITE_SHARE);
        FloatVector floor = FloatVector.broadcast(FLOATS, -Lanes.LARGEST_SHOCK);
        FloatVector ceiling = FloatVector.broadcast(FLOATS, Lanes.LARGEST_SHOCK);
        FloatVector drift = FloatVector.broadcast(FLOATS, spotDrift);
        for (int i = 0; i < Lanes.WIDTH; i += STRIDE) {
            FloatVector total = FloatVector.fromArray(FLOATS, variance, i);
            total = total.blend(smallest, total.lt(smallest));
            total.intoArray(variance, i);
            FloatVector b = FloatVector.fromArray(FLOATS, slope, i).mul(skew);
            FloatVector share = b.mul(b).div(total);
            b = share.blend(largestShare, largestShare.lt(share)).mul(2f / 3).fma(b, b);
            FloatVector z = FloatVector.fromArray(FLOATS, normal, i);
            FloatVector gaussian = b.mul(-2f).fma(b, total);
            FloatVector x = b.fma(z, gaussian.blend(zero, gaussian.lt(zero)).sqrt())
                    .mul(z)
                    .sub(b);
            x = x.blend(floor, x.lt(floor)).blend(ceiling, ceiling.lt(x));
            x.intoArray(shock, i);
            FloatVector.fromArray(FLOATS, expected, i)
                    .fma(drift, FloatVector.fromArray(FLOATS, logSpot, i).sub(total.fma(half, b.fma(x, x))))
                    .intoArray(logSpot, i);
        }
    }
}
