package org.roughcal.heston;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.hipparchus.complex.Complex;
import org.hipparchus.util.FastMath;
import org.roughcal.black.Black;
import org.roughcal.market.ForwardVarianceCurve;

/**
 * SPX options under one set of parameters, by Lewis's formula on the line Re z = ½.
 *
 * <p>A price too small to stand out from that integral's rounding is computed again on a line near its saddle point,
 * taken from a ladder of lines that all strikes and expiries share.
 */
final class SpxFourier {
    private static final int RUNGS = 40;
    private static final double WELL_RESOLVED = 300;

    private final Cumulant cumulant;
    private final Accuracy accuracy;
    private final Map<Integer, Line> lines = new ConcurrentHashMap<>();

    SpxFourier(Kernel kernel, double rho, GeometricGrid grid, Accuracy accuracy) {
        cumulant = Cumulant.ofLogSpot(kernel, rho, grid);
        this.accuracy = accuracy;
    }

    /** Black vols by log-strike, zero where the price cannot be resolved. */
    double[] vols(ForwardVarianceCurve xi0, double years, double[] logStrikes) {
        Cumulant.Horizon horizon = cumulant.horizon(xi0, years);
        Map<Integer, Contour.Integrand> integrands = new HashMap<>();
        double[] vols = new double[logStrikes.length];
        for (int i = 0; i < vols.length; i++) {
            double logStrike = logStrikes[i];
            double strike = FastMath.exp(logStrike);
            Contour.Value central = integral(0, horizon, integrands, logStrike);
            Contour.Value best = new Contour.Value(central.value() + Math.min(1, 1 / strike), central.noise());
            if (best.value() < WELL_RESOLVED * best.noise()) {
                int rung = saddleRung(horizon, logStrike);
                Contour.Value shifted = rung == 0 ? best : integral(rung, horizon, integrands, logStrike);
                best = shifted.noise() < best.noise() ? shifted : best;
            }
            vols[i] = impliedVol(1 / strike, 1, years, best);
        }
        return vols;
    }

    /** The Black vol of an out-of-the-money price, zero if the price does not stand clear of its noise. */
    static double impliedVol(double forward, double strike, double years, Contour.Value price) {
        boolean resolved = price.value() > Math.max(3 * price.noise(), 1e-280)
                && price.value() < Math.min(forward, strike) - 3 * price.noise();
        return resolved ? Black.impliedVol(forward, strike, years, price.value()) : 0;
    }

    /** In units of the strike: the call above the central line, the put below it, the put less one on it. */
    private Contour.Value integral(
            int rung, Cumulant.Horizon horizon, Map<Integer, Contour.Integrand> integrands, double logStrike) {
        return integrands
                .computeIfAbsent(rung, key -> line(key).integrand(horizon))
                .at(logStrike);
    }

    /** The rung with the smallest integrand, among those whose next rung still has a finite moment. */
    private int saddleRung(Cumulant.Horizon horizon, double logStrike) {
        int side = logStrike > 0 ? 1 : -1;
        int best = 0;
        double least = Double.POSITIVE_INFINITY;
        double moment = horizon.ofReal(line(side).moment);
        for (int rung = side; Math.abs(rung) < RUNGS; rung += side) {
            double size = moment - line(rung).shift * logStrike;
            moment = horizon.ofReal(line(rung + side).moment);
            if (size >= least || !Double.isFinite(moment)) {
                break;
            }
            best = rung;
            least = size;
        }
        return best;
    }

    private Line line(int rung) {
        return lines.computeIfAbsent(rung, Line::new);
    }

    private final class Line {
        private final double shift;
        private final Cumulant.Solution moment;
        private final Contour contour;
        private final Contour.Payoff payoff;

        Line(int rung) {
            double offset = Integer.signum(rung) * FastMath.pow(2, 0.5 * Math.abs(rung));
            shift = 0.5 + offset;
            moment = cumulant.solve(new Complex(shift));
            contour = new Contour(cumulant, shift, Math.max(0.25, Math.abs(offset) / 16), accuracy);
            payoff = contour.payoff(z -> z.multiply(z.subtract(1)).reciprocal());
        }

        Contour.Integrand integrand(Cumulant.Horizon horizon) {
            double width = Math.abs(shift);
            return contour.spectrum(horizon, 0, frequency -> width / (width + frequency))
                    .times(payoff);
        }
    }
}
