package org.roughcal.simulation;

/** One path at a time: the fallback, and the oracle for {@link VectorLanes}. */
class ScalarLanes implements Lanes {
    @Override
    public void shuffle(int[] out, int[] counters, int offset, int indexBits, long key) {
        int unused = Integer.SIZE - indexBits;
        int mask = -1 << unused;
        int half = (indexBits + 1) / 2;
        int multiplier = (int) (key >>> Integer.SIZE) | 1;
        for (int i = 0; i < out.length; i++) {
            int bits = ((counters[i] + offset) << unused) * Approximations.MIX_FIRST;
            bits = (bits ^ ((bits >>> half) & mask)) * multiplier;
            bits = (bits ^ ((bits >>> half) & mask)) * Approximations.MIX_MIDDLE;
            out[i] = (bits ^ ((bits >>> half) & mask)) * Approximations.MIX_SECOND + (int) key;
        }
    }

    @Override
    public void uniforms(float[] out, int[] bits) {
        for (int i = 0; i < out.length; i++) {
            out[i] = Math.fma((float) (bits[i] >>> 1), 0x1p-31f, 0x1p-32f);
        }
    }

    private static float log(float x) {
        int bits = Float.floatToRawIntBits(x);
        int exponent = (bits - Approximations.SQRT_HALF_BITS) >> Approximations.MANTISSA_BITS;
        float m = Float.intBitsToFloat(bits - (exponent << Approximations.MANTISSA_BITS)) - 1;
        float log = Approximations.LOG_5;
        log = Math.fma(log, m, Approximations.LOG_4);
        log = Math.fma(log, m, Approximations.LOG_3);
        log = Math.fma(log, m, Approximations.LOG_2);
        log = Math.fma(log, m, Approximations.LOG_1);
        log = Math.fma(log, m, Approximations.LOG_0);
        return Math.fma((float) exponent, Approximations.LN_2, log * m);
    }

    @Override
    public void min(float[] out, float[] x, float[] y) {
        for (int i = 0; i < out.length; i++) {
            out[i] = y[i] < x[i] ? y[i] : x[i];
        }
    }

    @Override
    public void normals(float[] out, int[] bits, int mask) {
        for (int i = 0; i < out.length; i++) {
            int signed = bits[i] ^ mask;
            // 1 - |x| straight from the bits, since the tails would be lost to rounding in x itself.
            float tail = Math.fma((float) (signed ^ (signed >> 31) ^ Integer.MAX_VALUE), 0x1p-31f, 0x1p-32f);
            float s = (float) Math.sqrt(Math.abs(log(tail * (2 - tail)))) - Approximations.QUANTILE_CENTRE;
            float ratio = Approximations.QUANTILE_12;
            ratio = Math.fma(ratio, s, Approximations.QUANTILE_11);
            ratio = Math.fma(ratio, s, Approximations.QUANTILE_10);
            ratio = Math.fma(ratio, s, Approximations.QUANTILE_9);
            ratio = Math.fma(ratio, s, Approximations.QUANTILE_8);
            ratio = Math.fma(ratio, s, Approximations.QUANTILE_7);
            ratio = Math.fma(ratio, s, Approximations.QUANTILE_6);
            ratio = Math.fma(ratio, s, Approximations.QUANTILE_5);
            ratio = Math.fma(ratio, s, Approximations.QUANTILE_4);
            ratio = Math.fma(ratio, s, Approximations.QUANTILE_3);
            ratio = Math.fma(ratio, s, Approximations.QUANTILE_2);
            ratio = Math.fma(ratio, s, Approximations.QUANTILE_1);
            ratio = Math.fma(ratio, s, Approximations.QUANTILE_0);
            out[i] = ratio * ((float) signed * 0x1p-31f);
        }
    }

    @Override
    public void combine(float[] out, float a, float[] x, float b, float[] y, float c) {
        for (int i = 0; i < out.length; i++) {
            out[i] = Math.fma(x[i], a, Math.fma(y[i], b, c));
        }
    }

    @Override
    public void multiplyAdd(float[] out, float a, float[] x, float[] y, float[] z) {
        for (int i = 0; i < out.length; i++) {
            out[i] = Math.fma(x[i] * a, y[i], z[i]);
        }
    }

    @Override
    public void sqrt(float[] out, float[] x) {
        for (int i = 0; i < out.length; i++) {
            out[i] = (float) Math.sqrt(x[i]);
        }
    }

    @Override
    public void clamp(float[] out, float[] x, float lower, float upper) {
        for (int i = 0; i < out.length; i++) {
            out[i] = clamped(x[i], lower, upper);
        }
    }

    private static float clamped(float value, float lower, float upper) {
        return value < lower ? lower : value > upper ? upper : value;
    }

    @Override
    public void expAdd(float[] out, float a, float[] x, float b, float[] y, float c, float[] z) {
        float a2 = a * Approximations.LOG2_E;
        float b2 = b * Approximations.LOG2_E;
        float c2 = c * Approximations.LOG2_E;
        for (int i = 0; i < out.length; i++) {
            float power = clamped(
                    Math.fma(x[i], a2, Math.fma(y[i], b2, c2)), Approximations.MIN_POWER, Approximations.MAX_POWER);
            float rounded = power + Approximations.ROUNDER;
            float fraction = power - (rounded - Approximations.ROUNDER);
            float value = Approximations.EXP_5;
            value = Math.fma(value, fraction, Approximations.EXP_4);
            value = Math.fma(value, fraction, Approximations.EXP_3);
            value = Math.fma(value, fraction, Approximations.EXP_2);
            value = Math.fma(value, fraction, Approximations.EXP_1);
            value = Math.fma(value, fraction, Approximations.EXP_0);
            out[i] = Float.intBitsToFloat(Float.floatToRawIntBits(value)
                            + (Float.floatToRawIntBits(rounded) << Approximations.MANTISSA_BITS))
                    + z[i];
        }
    }

    @Override
    public void dot(float[] out, float base, float[] weights, float[][] rows) {
        for (int i = 0; i < out.length; i++) {
            float sum = base;
            for (int row = 0; row < weights.length; row++) {
                sum = Math.fma(rows[row][i], weights[row], sum);
            }
            out[i] = sum;
        }
    }

    @Override
    public void convolve(
            float[] out,
            float base,
            float direct,
            float[] shock,
            float[] decays,
            float[] gains,
            float[] loads,
            float[][] states) {
        for (int i = 0; i < out.length; i++) {
            float sum = Math.fma(shock[i], direct, base);
            for (int row = 0; row < decays.length; row++) {
                states[row][i] = Math.fma(states[row][i], decays[row], shock[i] * gains[row]);
                sum = Math.fma(states[row][i], loads[row], sum);
            }
            out[i] = sum;
        }
    }

    @Override
    public void addSquare(float[] squares, float[] sum, float weight, float[] x) {
        for (int i = 0; i < x.length; i++) {
            squares[i] = Math.fma(x[i], x[i], squares[i]);
            sum[i] = Math.fma(x[i], weight, sum[i]);
        }
    }

    @Override
    public void hermite(float[] out, float skew, float[] slope, float[] variance) {
        for (int i = 0; i < out.length; i++) {
            variance[i] = variance[i] < SMALLEST_VARIANCE ? SMALLEST_VARIANCE : variance[i];
            float b = slope[i] * skew;
            float share = b * b / variance[i];
            out[i] = Math.fma((share > LARGEST_HERMITE_SHARE ? LARGEST_HERMITE_SHARE : share) * (2f / 3), b, b);
        }
    }

    @Override
    public void diffuse(float[] hermiteThenShock, float[] normal, float[] variance, float[] logSpot) {
        for (int i = 0; i < normal.length; i++) {
            float b = hermiteThenShock[i];
            float gaussian = Math.fma(b * -2, b, variance[i]);
            float a = (float) Math.sqrt(gaussian < 0 ? 0 : gaussian);
            float shock = clamped(Math.fma(b, normal[i], a) * normal[i] - b, -LARGEST_SHOCK, LARGEST_SHOCK);
            hermiteThenShock[i] = shock;
            logSpot[i] -= Math.fma(variance[i], 0.5f, Math.fma(b, shock, shock));
        }
    }

    @Override
    public int firstBelow(float[] x, float[] y, int from) {
        int i = from;
        while (i < x.length && !(x[i] < y[i])) {
            i++;
        }
        return i;
    }
}
