package org.roughcal.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.hipparchus.special.Erf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LanesTest {
    private static final Lanes SCALAR = new ScalarLanes();
    private static final Lanes VECTOR = new VectorLanes();

    /** Runs every operation on the same random rows, and returns all that they wrote. */
    private static float[][] everyOperation(Lanes lanes, int length, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int[] bits = random.ints(length).toArray();
        bits[0] = Integer.MIN_VALUE;
        bits[1] = Integer.MAX_VALUE;
        float[][] rows = new float[16][length];
        float[] x = rows[0];
        float[] y = rows[1];
        lanes.normals(x, bits, 0);
        lanes.shuffle(bits, bits, random.nextInt(), 13, random.nextLong());
        lanes.normals(y, bits, random.nextInt());
        lanes.uniforms(rows[2], bits);
        lanes.combine(rows[3], 0.3f, x, -1.7f, y, 0.1f);
        lanes.multiplyAdd(rows[4], 0.7f, x, y, rows[3]);
        lanes.sqrt(rows[5], rows[2]);
        lanes.clamp(rows[6], x, -1, 0.5f);
        lanes.min(rows[7], x, y);
        lanes.divide(rows[15], x, rows[2]);
        lanes.expAdd(rows[8], 30, x, -2, y, 0.5f, rows[2]);
        float[] weights = {0.2f, -0.9f, 1.3f};
        lanes.dot(rows[9], 0.4f, weights, rows);
        lanes.convolve(rows[10], 0.1f, 0.6f, x, weights, weights, weights, Arrays.copyOfRange(rows, 3, 6));
        lanes.addPayoffs(rows[11], new float[] {0.3f, -0.2f}, new float[] {1, -1}, x, rows[2]);
        lanes.clamp(rows[12], y, 0, 0.4f);
        int count = lanes.allBelow(bits, rows[2], rows[12]);
        for (int index = 0; index < length; index++) {
            rows[13][index] = bits[index] + count;
        }
        return rows;
    }

    @ParameterizedTest
    @ValueSource(ints = {64, 192, 256, 448})
    void vectorAndScalarGiveTheSameBitsColdAndWarm(int length) {
        for (int seed = 0; seed < 300; seed++) {
            assertThat(Arrays.deepEquals(everyOperation(VECTOR, length, seed), everyOperation(SCALAR, length, seed)))
                    .as("seed %d", seed)
                    .isTrue();
        }
    }

    @Test
    void normalsAreTheNormalQuantileOutToTheLastBit() {
        int[] bits = IntStream.concat(
                        new SplittableRandom(1).ints(2001),
                        IntStream.range(0, 30).map(shift -> Integer.MIN_VALUE + (1 << shift) - 1))
                .toArray();
        float[] normals = new float[bits.length];
        SCALAR.normals(normals, bits, 0);
        for (int i = 0; i < bits.length; i++) {
            assertThat((double) normals[i])
                    .isCloseTo(Math.sqrt(2) * Erf.erfInv((bits[i] + 0.5) * 0x1p-31), withinPercentage(0.003));
        }
    }

    @Test
    void expIsAccurateAndStaysFinite() {
        float[] x = {-30, -7.3f, -0.5f, 0, 0.01f, 1, 12.7f};
        float[] exps = new float[x.length];
        SCALAR.expAdd(exps, 1, x, 0, x, 0, exps);
        for (int i = 0; i < x.length; i++) {
            assertThat((double) exps[i]).isCloseTo(Math.exp(x[i]), withinPercentage(0.0003));
        }
        SCALAR.expAdd(exps, 1e6f, x, 0, x, 0, new float[x.length]);
        for (float value : exps) {
            assertThat(value).isPositive().isFinite();
        }
    }

    @Test
    void aShuffleTakesEachStratumOnce() {
        int[] bits = new int[2048];
        SCALAR.shuffle(bits, IntStream.range(0, bits.length).toArray(), 12_345, 11, new SplittableRandom(1).nextLong());
        assertThat(Arrays.stream(bits).map(value -> value >>> 21).distinct().count())
                .isEqualTo(2048);
    }
}
