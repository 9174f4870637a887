package org.roughcal.asymptotics;

import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.PointValuePair;
import org.hipparchus.optim.SimpleBounds;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.scalar.noderiv.BOBYQAOptimizer;
import org.hipparchus.optim.univariate.UnivariatePointValuePair;
import org.roughcal.bergomi.RoughBergomi;
import org.roughcal.market.ForwardVarianceCurve;
import org.roughcal.model.Pricer;
import org.roughcal.model.Prices;
import org.roughcal.model.Range;

/**
 * One-factor rough Bergomi fitted to SPX vols with H taken from VIX futures: first ρ alone, then ν and ρ together.
 *
 * @param rho with ν held at the futures' value
 * @param rmse at that ρ, in vol, with expiries weighted equally
 */
public record SpxFit(double rho, double rmse, double freeNu, double freeRho, double freeRmse) {
    private static final Range RHO = new Range(-1, 1);

    /** The fit to the vols of the pricer's SPX options, in their order. */
    public static SpxFit of(Pricer pricer, ForwardVarianceCurve xi0, List<double[]> vols, FuturesFit futures) {
        DoubleBinaryOperator error = (nu, rho) ->
                meanSquareError(pricer.price(RoughBergomi.ONE_FACTOR.valued(futures.hurst(), nu, rho), xi0), vols);
        // With nu held far from what SPX wants, the error can have a valley for the level and another for the skew.
        double valley = DoubleStream.of(-0.9, -0.6, -0.3, 0, 0.3, 0.6, 0.9)
                .mapToObj(rho -> new UnivariatePointValuePair(rho, error.applyAsDouble(futures.nu(), rho)))
                .min(Comparator.comparingDouble(UnivariatePointValuePair::getValue))
                .orElseThrow()
                .getPoint();
        UnivariatePointValuePair held = FuturesFit.minimise(
                rho -> error.applyAsDouble(futures.nu(), rho),
                new Range(RHO.clamp(valley - 0.3), RHO.clamp(valley + 0.3)),
                1e-3);
        PointValuePair free = new BOBYQAOptimizer(5, 0.2, 1e-3)
                .optimize(
                        MaxEval.unlimited(),
                        GoalType.MINIMIZE,
                        new ObjectiveFunction(point -> error.applyAsDouble(point[0], point[1])),
                        new InitialGuess(new double[] {futures.nu(), held.getPoint()}),
                        new SimpleBounds(
                                new double[] {FuturesFit.NU.lower(), RHO.lower()},
                                new double[] {FuturesFit.NU.upper(), RHO.upper()}));
        return new SpxFit(
                held.getPoint(),
                Math.sqrt(held.getValue()),
                free.getPoint()[0],
                free.getPoint()[1],
                Math.sqrt(free.getValue()));
    }

    private static double meanSquareError(Prices prices, List<double[]> vols) {
        double sum = 0;
        for (int expiry = 0; expiry < vols.size(); expiry++) {
            double[] market = vols.get(expiry);
            for (int i = 0; i < market.length; i++) {
                double error = prices.spx().get(expiry).values()[i] - market[i];
                sum += error * error / market.length;
            }
        }
        return sum / vols.size();
    }
}
