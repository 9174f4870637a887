package org.roughcal.simulation;

import java.util.stream.IntStream;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link Lanes} on the Vector API, for rows whose length is a multiple of 64. What only the scalar steps of a
 * model call stays scalar.
 *
 * <p>No vector crosses a call to a method of ours: one that the JIT did not inline would put every vector on the heap.
 */
final class VectorLanes extends ScalarLanes {
    private static final VectorSpecies<Float> FLOATS =
            FloatVector.SPECIES_PREFERRED.length() > PARTIALS ? FloatVector.SPECIES_512 : FloatVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);
    private static final int STRIDE = FLOATS.length();
    private static final int[] SINGLE_BITS =
            IntStream.range(0, Integer.SIZE).map(bit -> 1 << bit).toArray();

    /** Before AVX2, x86 has wide vectors of floats but not of integers; under 128 bits nothing is compiled to vectors. */
    static boolean wideEnough() {
        return FLOATS.vectorBitSize() >= 128
                && VectorSpecies.ofLargestShape(int.class).vectorBitSize() >= FLOATS.vectorBitSize();
    }

    @Override
    public void shuffle(int[] out, int[] counters, int offset, int indexBits, long key) {
        int unused = Integer.SIZE - indexBits;
        int mask = -1 << unused;
        int half = (indexBits + 1) / 2;
        int multiplier = (int) (key >>> Integer.SIZE) | 1;
        for (int i = 0; i < out.length; i += STRIDE) {
            IntVector bits = IntVector.fromArray(INTS, counters, i)
                    .add(offset)
                    .lanewise(VectorOperators.LSHL, unused)
                    .mul(Approximations.MIX_FIRST);
            bits = bits.lanewise(
                            VectorOperators.XOR,
                            bits.lanewise(VectorOperators.LSHR, half).and(mask))
                    .mul(multiplier);
            bits = bits.lanewise(
                            VectorOperators.XOR,
                            bits.lanewise(VectorOperators.LSHR, half).and(mask))
                    .mul(Approximations.MIX_MIDDLE);
            bits.lanewise(
                            VectorOperators.XOR,
                            bits.lanewise(VectorOperators.LSHR, half).and(mask))
                    .mul(Approximations.MIX_SECOND)
                    .add((int) key)
                    .intoArray(out, i);
        }
    }

    @Override
    public void uniforms(float[] out, int[] bits) {
        for (int i = 0; i < out.length; i += STRIDE) {
            IntVector positive = IntVector.fromArray(INTS, bits, i).lanewise(VectorOperators.LSHR, 1);
            ((FloatVector) positive.convert(VectorOperators.I2F, 0))
                    .fma(FloatVector.broadcast(FLOATS, 0x1p-31f), FloatVector.broadcast(FLOATS, 0x1p-32f))
                    .intoArray(out, i);
        }
    }

    private static void log(float[] out) {
        for (int i = 0; i < out.length; i += STRIDE) {
            IntVector bits = FloatVector.fromArray(FLOATS, out, i).reinterpretAsInts();
            IntVector exponent = bits.sub(Approximations.SQRT_HALF_BITS)
                    .lanewise(VectorOperators.ASHR, Approximations.MANTISSA_BITS);
            FloatVector m = bits.sub(exponent.lanewise(VectorOperators.LSHL, Approximations.MANTISSA_BITS))
                    .reinterpretAsFloats()
                    .sub(1f);
            FloatVector log = FloatVector.broadcast(FLOATS, Approximations.LOG_5)
                    .fma(m, FloatVector.broadcast(FLOATS, Approximations.LOG_4))
                    .fma(m, FloatVector.broadcast(FLOATS, Approximations.LOG_3))
                    .fma(m, FloatVector.broadcast(FLOATS, Approximations.LOG_2))
                    .fma(m, FloatVector.broadcast(FLOATS, Approximations.LOG_1))
                    .fma(m, FloatVector.broadcast(FLOATS, Approximations.LOG_0));
            ((FloatVector) exponent.convert(VectorOperators.I2F, 0))
                    .fma(FloatVector.broadcast(FLOATS, Approximations.LN_2), log.mul(m))
                    .intoArray(out, i);
        }
    }

    @Override
    public void min(float[] out, float[] x, float[] y) {
        for (int i = 0; i < out.length; i += STRIDE) {
            FloatVector first = FloatVector.fromArray(FLOATS, x, i);
            FloatVector second = FloatVector.fromArray(FLOATS, y, i);
            first.blend(second, second.lt(first)).intoArray(out, i);
        }
    }

    @Override
    public void normals(float[] out, int[] bits, int mask) {
        oneMinusSquare(out, bits, mask);
        log(out);
        quantile(out, bits, mask);
    }

    private static void oneMinusSquare(float[] out, int[] bits, int mask) {
        for (int i = 0; i < out.length; i += STRIDE) {
            IntVector signed = IntVector.fromArray(INTS, bits, i).lanewise(VectorOperators.XOR, mask);
            IntVector folded = signed.lanewise(VectorOperators.XOR, signed.lanewise(VectorOperators.ASHR, 31))
                    .lanewise(VectorOperators.XOR, Integer.MAX_VALUE);
            FloatVector tail = ((FloatVector) folded.convert(VectorOperators.I2F, 0))
                    .fma(FloatVector.broadcast(FLOATS, 0x1p-31f), FloatVector.broadcast(FLOATS, 0x1p-32f));
            tail.mul(FloatVector.broadcast(FLOATS, 2f).sub(tail)).intoArray(out, i);
        }
    }

    private static void quantile(float[] out, int[] bits, int mask) {
        for (int i = 0; i < out.length; i += STRIDE) {
            IntVector signed = IntVector.fromArray(INTS, bits, i).lanewise(VectorOperators.XOR, mask);
            FloatVector s = FloatVector.fromArray(FLOATS, out, i).abs().sqrt().sub(Approximations.QUANTILE_CENTRE);
            FloatVector ratio = FloatVector.broadcast(FLOATS, Approximations.QUANTILE_12)
                    .fma(s, FloatVector.broadcast(FLOATS, Approximations.QUANTILE_11))
                    .fma(s, FloatVector.broadcast(FLOATS, Approximations.QUANTILE_10))
                    .fma(s, FloatVector.broadcast(FLOATS, Approximations.QUANTILE_9))
                    .fma(s, FloatVector.broadcast(FLOATS, Approximations.QUANTILE_8))
                    .fma(s, FloatVector.broadcast(FLOATS, Approximations.QUANTILE_7))
                    .fma(s, FloatVector.broadcast(FLOATS, Approximations.QUANTILE_6))
                    .fma(s, FloatVector.broadcast(FLOATS, Approximations.QUANTILE_5))
                    .fma(s, FloatVector.broadcast(FLOATS, Approximations.QUANTILE_4))
                    .fma(s, FloatVector.broadcast(FLOATS, Approximations.QUANTILE_3))
                    .fma(s, FloatVector.broadcast(FLOATS, Approximations.QUANTILE_2))
                    .fma(s, FloatVector.broadcast(FLOATS, Approximations.QUANTILE_1))
                    .fma(s, FloatVector.broadcast(FLOATS, Approximations.QUANTILE_0));
            ratio.mul(((FloatVector) signed.convert(VectorOperators.I2F, 0)).mul(0x1p-31f))
                    .intoArray(out, i);
        }
    }

    @Override
    public void combine(float[] out, float a, float[] x, float b, float[] y, float c) {
        for (int i = 0; i < out.length; i += STRIDE) {
            FloatVector.fromArray(FLOATS, x, i)
                    .fma(
                            FloatVector.broadcast(FLOATS, a),
                            FloatVector.fromArray(FLOATS, y, i)
                                    .fma(FloatVector.broadcast(FLOATS, b), FloatVector.broadcast(FLOATS, c)))
                    .intoArray(out, i);
        }
    }

    @Override
    public void multiplyAdd(float[] out, float a, float[] x, float[] y, float[] z) {
        for (int i = 0; i < out.length; i += STRIDE) {
            FloatVector.fromArray(FLOATS, x, i)
                    .mul(a)
                    .fma(FloatVector.fromArray(FLOATS, y, i), FloatVector.fromArray(FLOATS, z, i))
                    .intoArray(out, i);
        }
    }

    @Override
    public void divide(float[] out, float[] x, float[] y) {
        for (int i = 0; i < out.length; i += STRIDE) {
            FloatVector.fromArray(FLOATS, x, i)
                    .div(FloatVector.fromArray(FLOATS, y, i))
                    .intoArray(out, i);
        }
    }

    @Override
    public void sqrt(float[] out, float[] x) {
        for (int i = 0; i < out.length; i += STRIDE) {
            FloatVector.fromArray(FLOATS, x, i).sqrt().intoArray(out, i);
        }
    }

    @Override
    public void clamp(float[] out, float[] x, float lower, float upper) {
        FloatVector floor = FloatVector.broadcast(FLOATS, lower);
        FloatVector ceiling = FloatVector.broadcast(FLOATS, upper);
        for (int i = 0; i < out.length; i += STRIDE) {
            FloatVector value = FloatVector.fromArray(FLOATS, x, i);
            value.blend(floor, value.lt(floor))
                    .blend(ceiling, ceiling.lt(value))
                    .intoArray(out, i);
        }
    }

    @Override
    public void expAdd(float[] out, float a, float[] x, float b, float[] y, float c, float[] z) {
        FloatVector a2 = FloatVector.broadcast(FLOATS, a * Approximations.LOG2_E);
        FloatVector b2 = FloatVector.broadcast(FLOATS, b * Approximations.LOG2_E);
        FloatVector c2 = FloatVector.broadcast(FLOATS, c * Approximations.LOG2_E);
        FloatVector floor = FloatVector.broadcast(FLOATS, Approximations.MIN_POWER);
        FloatVector ceiling = FloatVector.broadcast(FLOATS, Approximations.MAX_POWER);
        for (int i = 0; i < out.length; i += STRIDE) {
            FloatVector power = FloatVector.fromArray(FLOATS, x, i)
                    .fma(a2, FloatVector.fromArray(FLOATS, y, i).fma(b2, c2));
            power = power.blend(floor, power.lt(floor)).blend(ceiling, ceiling.lt(power));
            FloatVector rounded = power.add(Approximations.ROUNDER);
            FloatVector fraction = power.sub(rounded.sub(Approximations.ROUNDER));
            FloatVector value = FloatVector.broadcast(FLOATS, Approximations.EXP_5)
                    .fma(fraction, FloatVector.broadcast(FLOATS, Approximations.EXP_4))
                    .fma(fraction, FloatVector.broadcast(FLOATS, Approximations.EXP_3))
                    .fma(fraction, FloatVector.broadcast(FLOATS, Approximations.EXP_2))
                    .fma(fraction, FloatVector.broadcast(FLOATS, Approximations.EXP_1))
                    .fma(fraction, FloatVector.broadcast(FLOATS, Approximations.EXP_0));
            value.reinterpretAsInts()
                    .add(rounded.reinterpretAsInts().lanewise(VectorOperators.LSHL, Approximations.MANTISSA_BITS))
                    .reinterpretAsFloats()
                    .add(FloatVector.fromArray(FLOATS, z, i))
                    .intoArray(out, i);
        }
    }

    /** Four vectors at a time keep their sums in registers, and share the cost of fetching each row. */
    @Override
    public void dot(float[] out, float base, float[] weights, float[][] rows) {
        for (int i = 0; i < out.length; i += 4 * STRIDE) {
            FloatVector first = FloatVector.broadcast(FLOATS, base);
            FloatVector second = first;
            FloatVector third = first;
            FloatVector fourth = first;
            for (int row = 0; row < weights.length; row++) {
                FloatVector weight = FloatVector.broadcast(FLOATS, weights[row]);
                float[] x = rows[row];
                first = FloatVector.fromArray(FLOATS, x, i).fma(weight, first);
                second = FloatVector.fromArray(FLOATS, x, i + STRIDE).fma(weight, second);
                third = FloatVector.fromArray(FLOATS, x, i + 2 * STRIDE).fma(weight, third);
                fourth = FloatVector.fromArray(FLOATS, x, i + 3 * STRIDE).fma(weight, fourth);
            }
            first.intoArray(out, i);
            second.intoArray(out, i + STRIDE);
            third.intoArray(out, i + 2 * STRIDE);
            fourth.intoArray(out, i + 3 * STRIDE);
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
        FloatVector start = FloatVector.broadcast(FLOATS, base);
        FloatVector share = FloatVector.broadcast(FLOATS, direct);
        for (int i = 0; i < out.length; i += 2 * STRIDE) {
            FloatVector firstShock = FloatVector.fromArray(FLOATS, shock, i);
            FloatVector secondShock = FloatVector.fromArray(FLOATS, shock, i + STRIDE);
            FloatVector firstSum = firstShock.fma(share, start);
            FloatVector secondSum = secondShock.fma(share, start);
            for (int row = 0; row < decays.length; row++) {
                FloatVector decay = FloatVector.broadcast(FLOATS, decays[row]);
                FloatVector gain = FloatVector.broadcast(FLOATS, gains[row]);
                FloatVector load = FloatVector.broadcast(FLOATS, loads[row]);
                float[] state = states[row];
                FloatVector first = FloatVector.fromArray(FLOATS, state, i).fma(decay, firstShock.mul(gain));
                FloatVector second =
                        FloatVector.fromArray(FLOATS, state, i + STRIDE).fma(decay, secondShock.mul(gain));
                first.intoArray(state, i);
                second.intoArray(state, i + STRIDE);
                firstSum = first.fma(load, firstSum);
                secondSum = second.fma(load, secondSum);
            }
            firstSum.intoArray(out, i);
            secondSum.intoArray(out, i + STRIDE);
        }
    }

    /** Gathers the comparisons as bits, since a branch for each vector would mostly be mispredicted. */
    @Override
    public int allBelow(int[] indexes, float[] x, float[] y) {
        int count = 0;
        for (int start = 0; start < x.length; start += Long.SIZE) {
            long found = 0;
            for (int half = 0; half < Long.SIZE; half += Integer.SIZE) {
                IntVector bits = IntVector.zero(INTS);
                for (int i = 0; i < Integer.SIZE; i += STRIDE) {
                    bits = FloatVector.fromArray(FLOATS, x, start + half + i)
                            .sub(FloatVector.fromArray(FLOATS, y, start + half + i))
                            .reinterpretAsInts()
                            .lanewise(VectorOperators.ASHR, 31)
                            .and(IntVector.fromArray(INTS, SINGLE_BITS, i))
                            .or(bits);
                }
                found |= Integer.toUnsignedLong(bits.reduceLanes(VectorOperators.OR)) << half;
            }
            for (; found != 0; found &= found - 1) {
                indexes[count++] = start + Long.numberOfTrailingZeros(found);
            }
        }
        return count;
    }

    @Override
    public void addPayoffs(float[] sums, float[] levels, float[] sides, float[] x, float[] weights) {
        for (int level = 0; level < levels.length; level++) {
            for (int part = 0; part < PARTIALS; part += STRIDE) {
                addPayoff(sums, 2 * PARTIALS * level + part, part, sides[level], levels[level], x, weights);
            }
        }
    }

    private static void addPayoff(float[] sums, int at, int part, float side, float level, float[] x, float[] weights) {
        FloatVector factor = FloatVector.broadcast(FLOATS, side);
        FloatVector offset = FloatVector.broadcast(FLOATS, -side * level);
        FloatVector weight = FloatVector.zero(FLOATS);
        FloatVector payoff = weight;
        for (int i = part; i < x.length; i += PARTIALS) {
            FloatVector distance = FloatVector.fromArray(FLOATS, x, i).fma(factor, offset);
            FloatVector counted = distance.reinterpretAsInts()
                    .lanewise(VectorOperators.ASHR, 31)
                    .and(FloatVector.fromArray(FLOATS, weights, i).reinterpretAsInts())
                    .reinterpretAsFloats();
            weight = weight.add(counted);
            payoff = counted.fma(distance, payoff);
        }
        weight.add(FloatVector.fromArray(FLOATS, sums, at)).intoArray(sums, at);
        payoff.add(FloatVector.fromArray(FLOATS, sums, at + PARTIALS)).intoArray(sums, at + PARTIALS);
    }

    @Override
    public boolean usesVectors() {
        return true;
    }
}
