package org.roughcal.simulation;

/** The constants that both {@link Lanes} share. Polynomials are relative least-squares fits on Chebyshev points. */
final class Approximations {
    static final int MIX_FIRST = 0x7feb352d;
    static final int MIX_MIDDLE = 0x2c1b3c6d;
    static final int MIX_SECOND = 0x846ca68b;

    static final float LOG2_E = 1.442695f;
    static final float LN_2 = 0.6931472f;
    /** Adding this rounds a small float to an integer, which is left in the low bits of the sum. */
    static final float ROUNDER = 0x1.8p23f;

    static final float MIN_POWER = -100;
    static final float MAX_POWER = 60;
    static final int MANTISSA_BITS = 23;
    static final int SQRT_HALF_BITS = 0x3f3504f3;

    // 2^x on [-1/2, 1/2].
    static final float EXP_0 = 1f;
    static final float EXP_1 = 0.69314694f;
    static final float EXP_2 = 0.24022122f;
    static final float EXP_3 = 0.055507425f;
    static final float EXP_4 = 0.00967546f;
    static final float EXP_5 = 0.0013266971f;

    // ln(1 + x) / x on [√½ - 1, √2 - 1].
    static final float LOG_0 = 1.0000036f;
    static final float LOG_1 = -0.4998936f;
    static final float LOG_2 = 0.33267242f;
    static final float LOG_3 = -0.2543835f;
    static final float LOG_4 = 0.21950436f;
    static final float LOG_5 = -0.1397633f;

    // √2 erfinv(x) / x, in powers of √(-ln(1 - x²)) less the centre.
    static final float QUANTILE_CENTRE = 2.3f;
    static final float QUANTILE_0 = 3.028106f;
    static final float QUANTILE_1 = 1.3633164f;
    static final float QUANTILE_2 = 0.082792625f;
    static final float QUANTILE_3 = -0.06910488f;
    static final float QUANTILE_4 = 0.031444326f;
    static final float QUANTILE_5 = 0.0022960627f;
    static final float QUANTILE_6 = -0.008500131f;
    static final float QUANTILE_7 = 0.0008466824f;
    static final float QUANTILE_8 = 0.001488794f;
    static final float QUANTILE_9 = -0.00017429171f;
    static final float QUANTILE_10 = -0.00015341034f;
    static final float QUANTILE_11 = 1.04940755e-05f;
    static final float QUANTILE_12 = 6.945338e-06f;

    private Approximations() {}
}
