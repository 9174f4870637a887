package org.roughcal.asymptotics;

import java.util.Arrays;
import java.util.Optional;
import org.hipparchus.util.FastMath;

/**
 * The short-time SPX smile σ²(t, x t^(½−H)) = Σ²(x) + t^(2H) a(x) (Friz, Gassiat, Pigato, Corollary 3.5 and §5).
 *
 * <p>Their Karhunen-Loève product converges like N^(−2H) in the basis size. All of that error lies in its first two
 * traces, which have closed forms: with those put in, a small basis serves for any H.
 */
public final class SpxLargeDeviations {
    /** Below this many spot vols, a(x) is 0/0 in floating point and the expansion is better. */
    private static final double NEAR_THE_MONEY = 1e-3;

    private final FactorMixture mixture;
    private final double theta;
    private final SpxExpansion expansion;
    private final Basis basis;
    private final double[][] polynomials;
    private final double[] correlations;
    private final Ritz ritz;

    /** See {@link SpxExpansion#of}. */
    public SpxLargeDeviations(FactorMixture mixture, double spotVol, double theta) {
        this.mixture = mixture;
        this.theta = theta;
        expansion = SpxExpansion.of(mixture, spotVol, theta);
        basis = Basis.onUnitInterval(mixture.hurst(), lag -> 1);
        polynomials = Arrays.stream(basis.nodes().points())
                .mapToObj(Basis::polynomials)
                .toArray(double[][]::new);
        double[] explained = mixture.spotCorrelations();
        correlations = Arrays.copyOf(explained, explained.length + 1);
        correlations[explained.length] = Math.sqrt(Math.max(0, 1 - Jet.dot(explained, explained)));
        ritz = new Ritz(mixture, correlations.length, path -> new Terms(path).logSpot());
    }

    /**
     * The smile at one x.
     *
     * @param rate Λ(x)
     * @param vol Σ(x)
     * @param termStructure a(x)
     */
    public record Point(double rate, double vol, double termStructure) {
        /** The vol with its t^(2H) correction, as in equation 3.10. */
        public double correctedVol(double hurst, double years) {
            return vol + FastMath.pow(years, 2 * hurst) * termStructure / (2 * vol);
        }
    }

    /** The expansion of this smile at the money. */
    public SpxExpansion expansion() {
        return expansion;
    }

    /** How much faster than the given curve the θ family's forward variance grows. */
    public double curveFactor(double years) {
        return FastMath.exp(0.5 * (1 - theta) * mixture.meanSquareLoading() * FastMath.pow(years, 2 * mixture.hurst()));
    }

    /** Empty where the most likely path is degenerate, so that the theorem does not apply. */
    public Optional<Point> at(double x) {
        double spotVol = expansion.level();
        if (Math.abs(x) < NEAR_THE_MONEY * spotVol) {
            double vol = expansion.moderate(x, 2);
            return Optional.of(new Point(0.5 * x * x / (vol * vol), vol, expansion.termStructure()));
        }
        return ritz.minimise(x / spotVol).map(optimum -> {
            double rate = optimum.rate();
            Terms terms = new Terms(optimum.path());
            double log = terms.logPrefactor(optimum) + FastMath.log(2 * rate * spotVol / (optimum.slope() * x));
            if (mixture.hurst() == 0.5) {
                log += 0.5 * (x - optimum.slope() * spotVol * terms.meanVariance);
            }
            return new Point(rate, Math.abs(x) / Math.sqrt(2 * rate), x * x * log / (2 * rate * rate));
        });
    }

    /** The integrals along one path, for a spot vol of one. The Hessian of ∫ σ dh is α + β + βᵀ. */
    private final class Terms {
        private final double[] gradient;
        private final double[][] alpha;
        private final double[][] beta;
        private double value;
        private double meanVariance;
        private double drift;
        private double betaNormSquared;

        Terms(double[] path) {
            gradient = new double[path.length];
            alpha = new double[path.length][path.length];
            beta = new double[path.length][path.length];
            for (int node = 0; node < polynomials.length; node++) {
                add(path, node);
            }
        }

        private void add(double[] path, int node) {
            double weight = basis.nodes().weights()[node];
            Jet variance = mixture.variance(basis.factors(path, mixture.factors(), node));
            Jet vol = variance.sqrt();
            double speed = 0;
            for (int driver = 0; driver < correlations.length; driver++) {
                for (int n = 0; n < Basis.SIZE; n++) {
                    double share = correlations[driver] * polynomials[node][n];
                    speed += share * path[driver * Basis.SIZE + n];
                    gradient[driver * Basis.SIZE + n] += weight * vol.value() * share;
                }
                for (int factor = 0; factor < mixture.factors(); factor++) {
                    double scale = weight * correlations[driver] * vol.gradient()[factor];
                    Basis.addOuter(beta, factor, driver, scale, basis.image(node), polynomials[node]);
                }
            }
            basis.addDerivatives(node, weight * speed, vol, gradient, alpha);
            value += weight * vol.value() * speed;
            meanVariance += weight * variance.value();
            double factorVariance = FastMath.pow(basis.nodes().points()[node], 2 * mixture.hurst());
            double timeSlope = 0.25
                    * vol.value()
                    * ((1 - theta) * mixture.meanSquareLoading() - variance.laplacian() / variance.value());
            drift += weight * factorVariance * speed * (timeSlope + 0.5 * vol.laplacian());
            betaNormSquared += weight * factorVariance * Jet.dot(vol.gradient(), vol.gradient());
        }

        Jet logSpot() {
            double[][] hessian = new double[gradient.length][gradient.length];
            for (int i = 0; i < gradient.length; i++) {
                for (int j = 0; j < gradient.length; j++) {
                    hessian[i][j] = alpha[i][j] + beta[i][j] + beta[j][i];
                }
            }
            return new Jet(value, gradient, hessian);
        }

        /** ln A(x): the determinant in the basis, with its first two traces replaced by the exact ones. */
        double logPrefactor(Ritz.Optimum optimum) {
            double secondTrace = 0;
            for (int i = 0; i < gradient.length; i++) {
                for (int j = 0; j < gradient.length; j++) {
                    secondTrace += beta[i][j] * (beta[i][j] + beta[j][i]);
                }
            }
            double slope = optimum.slope();
            return -0.5 * FastMath.log(optimum.determinant())
                    + slope * (drift - 0.5 * Jet.trace(alpha) - Jet.trace(beta))
                    + 0.5 * slope * slope * (betaNormSquared - secondTrace);
        }
    }
}
