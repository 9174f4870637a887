package org.roughcal.black;

import org.hipparchus.util.FastMath;

/**
 * M(x) = (1 − Φ(x)) / φ(x), the normal tail without its exponential, so that it never underflows.
 *
 * <p>The moments I(n) = ∫ uⁿ exp(−xu − u²/2) du over u > 0 are its derivatives up to sign, and obey I(n+1) =
 * n·I(n−1) − x·I(n). Run backwards that is Laplace's continued fraction, which fills a table of Taylor series.
 */
final class MillsRatio {
    static final double ROOT_TWO_PI = 2.5066282746310007;

    private static final int NODES_PER_UNIT = 4;
    private static final int TABLE_END = 16;
    private static final int TERMS = 13;
    private static final int DEPTH_PAST_TABLE = 12;
    private static final double[] TAYLOR = taylorTable();

    private MillsRatio() {}

    static double at(double x) {
        if (x < 0) {
            return ROOT_TWO_PI * FastMath.exp(0.5 * x * x) - at(-x);
        }
        if (x >= TABLE_END) {
            double ratio = 0;
            for (int n = DEPTH_PAST_TABLE; n > 0; n--) {
                ratio = n / (x + ratio);
            }
            return 1 / (x + ratio);
        }
        int node = (int) (x * NODES_PER_UNIT + 0.5);
        double offset = (double) node / NODES_PER_UNIT - x;
        double sum = 0;
        for (int n = TERMS - 1; n >= 0; n--) {
            sum = sum * offset + TAYLOR[node * TERMS + n];
        }
        return sum;
    }

    /** M(centre − halfWidth) − M(centre + halfWidth), by a series where the subtraction would cancel. */
    static double drop(double centre, double halfWidth) {
        if (halfWidth > 0.25 || centre * halfWidth > 1) {
            return at(centre - halfWidth) - at(centre + halfWidth);
        }
        double even = at(centre);
        double odd = 1 - centre * even;
        double factor = 2 * halfWidth;
        double sum = factor * odd;
        for (int n = 1; n < 18; n += 2) {
            even = n * even - centre * odd;
            odd = (n + 1) * odd - centre * even;
            factor *= halfWidth * halfWidth / ((n + 1) * (n + 2));
            double next = sum + factor * odd;
            if (next == sum) {
                break;
            }
            sum = next;
        }
        return sum;
    }

    /** I(n) / n! at each node. */
    private static double[] taylorTable() {
        double[] table = new double[(TABLE_END * NODES_PER_UNIT + 1) * TERMS];
        table[0] = ROOT_TWO_PI / 2;
        table[1] = 1;
        for (int n = 2; n < TERMS; n++) {
            table[n] = table[n - 2] / n;
        }
        for (int node = 1; node <= TABLE_END * NODES_PER_UNIT; node++) {
            double x = (double) node / NODES_PER_UNIT;
            double ratio = 0;
            for (int n = 80 + (int) (600 / (x * x)); n > 0; n--) {
                ratio = n / (x + ratio);
                if (n < TERMS) {
                    table[node * TERMS + n] = ratio / n;
                }
            }
            table[node * TERMS] = 1 / (x + ratio);
            for (int n = 1; n < TERMS; n++) {
                table[node * TERMS + n] *= table[node * TERMS + n - 1];
            }
        }
        return table;
    }
}
