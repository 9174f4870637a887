package org.roughcal.heston;

import org.hipparchus.complex.Complex;
import org.hipparchus.util.FastMath;

/**
 * The Mittag-Leffler function E_{α,β}(−x) for α ≤ 1, to about 1e-14.
 *
 * <p>Its Laplace transform is inverted on the Talbot contour of Trefethen, Weideman and Schmelzer, which turns it into
 * a short sum of simple fractions in x.
 */
final class MittagLeffler {
    private static final int NODES = 26;

    private final double[] poleRe = new double[NODES];
    private final double[] poleIm = new double[NODES];
    private final double[] residueRe = new double[NODES];
    private final double[] residueIm = new double[NODES];

    MittagLeffler(double alpha, double beta) {
        for (int k = 0; k < NODES; k++) {
            double angle = Math.PI * (2 * k + 1 - NODES) / NODES;
            double cot = 1 / FastMath.tan(0.6407 * angle);
            Complex node = new Complex(0.5017 * angle * cot - 0.6122, 0.2645 * angle).multiply(NODES);
            Complex stepOverI = new Complex(0.2645, -0.5017 * (cot - 0.6407 * angle * (1 + cot * cot)));
            Complex log = node.log();
            Complex pole = log.multiply(alpha).exp();
            Complex residue = log.multiply(alpha - beta).add(node).exp().multiply(stepOverI);
            poleRe[k] = pole.getReal();
            poleIm[k] = pole.getImaginary();
            residueRe[k] = residue.getReal();
            residueIm[k] = residue.getImaginary();
        }
    }

    /** E(−x) for x ≥ 0. */
    double atMinus(double x) {
        return atMinus(x, 0).getReal();
    }

    /** E(−x) for |arg x| below π(1 − α), where the transform has no pole. */
    Complex atMinus(double re, double im) {
        double sumRe = 0;
        double sumIm = 0;
        for (int k = 0; k < NODES; k++) {
            double a = poleRe[k] + re;
            double b = poleIm[k] + im;
            double inverse = 1 / (a * a + b * b);
            sumRe += (residueRe[k] * a + residueIm[k] * b) * inverse;
            sumIm += (residueIm[k] * a - residueRe[k] * b) * inverse;
        }
        return new Complex(sumRe, sumIm);
    }
}
