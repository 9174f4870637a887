package org.roughcal.heston;

import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.hipparchus.complex.Complex;
import org.roughcal.market.ForwardVarianceCurve;

/**
 * The function ln E[exp(zX)] = (ξ0 ∗ g)(T) of one random quantity X, for all expiries and curves at once.
 *
 * <p>The costly part, g, depends on z alone. It is solved on two grids, and their leading error is extrapolated away.
 */
final class Cumulant {
    private final GeometricGrid fineGrid;
    private final GeometricGrid coarseGrid;
    private final Riccati fine;
    private final Riccati coarse;
    private final UnaryOperator<Complex> constant;
    private final double correlation;

    private Cumulant(
            Kernel kernel,
            GeometricGrid grid,
            DoubleUnaryOperator loading,
            UnaryOperator<Complex> constant,
            double correlation) {
        fineGrid = grid;
        coarseGrid = grid.coarse();
        fine = new Riccati(kernel, fineGrid, loading);
        coarse = new Riccati(kernel, coarseGrid, loading);
        this.constant = constant;
        this.correlation = correlation;
    }

    /** For X = ln(S_T / F). */
    static Cumulant ofLogSpot(Kernel kernel, double rho, GeometricGrid grid) {
        return new Cumulant(
                kernel, grid, years -> 0, z -> z.multiply(z.subtract(1)).multiply(0.5), rho);
    }

    /** For X = ∫ loading(T − s) √V dW: the surprise in VIX², in realised variance or in the variance itself. */
    static Cumulant ofShocks(Kernel kernel, DoubleUnaryOperator loading, GeometricGrid grid) {
        return new Cumulant(kernel, grid, loading, z -> Complex.ZERO, 0);
    }

    /** The part that depends on z. */
    Solution solve(Complex z) {
        Complex free = constant.apply(z);
        Complex slope = z.multiply(correlation);
        return new Solution(fine.solve(z, free, slope), coarse.solve(z, free, slope));
    }

    /** The part that depends on the curve and the expiry. */
    Horizon horizon(ForwardVarianceCurve xi0, double years) {
        return new Horizon(fineGrid.convolutionWeights(xi0, years), coarseGrid.convolutionWeights(xi0, years));
    }

    /** The function g on both grids. */
    @SuppressWarnings("ArrayRecordComponent")
    record Solution(double[] fine, double[] coarse) {}

    /** The weights of the convolution with ξ0 on both grids. */
    @SuppressWarnings("ArrayRecordComponent")
    record Horizon(double[] fine, double[] coarse) {
        /** The cumulant. For a real z it is real only if that moment is finite. */
        Complex of(Solution solution) {
            Complex better = convolve(fine, solution.fine());
            Complex worse = convolve(coarse, solution.coarse());
            return new Complex(
                    (4 * better.getReal() - worse.getReal()) / 3,
                    (4 * better.getImaginary() - worse.getImaginary()) / 3);
        }

        /** The cumulant at a real z, infinite where the moment is. */
        double ofReal(Solution solution) {
            Complex value = of(solution);
            return value.getImaginary() == 0 ? value.getReal() : Double.POSITIVE_INFINITY;
        }

        private static Complex convolve(double[] weights, double[] g) {
            double re = 0;
            double im = 0;
            for (int i = 0; i < weights.length; i++) {
                re += weights[i] * g[2 * i];
                im += weights[i] * g[2 * i + 1];
            }
            return new Complex(re, im);
        }
    }
}
