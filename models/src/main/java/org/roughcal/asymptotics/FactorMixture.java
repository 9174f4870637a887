package org.roughcal.asymptotics;

import java.util.Arrays;
import org.hipparchus.util.FastMath;
import org.hipparchus.util.MathArrays;
import org.roughcal.input.BadInputException;
import org.roughcal.run.Parameters;

/**
 * The variance ξ0(t) Σ γ_i 𝓔(L_i · Ŵ_t), with independent factors Ŵ_t = √(2H) ∫ (t − s)^(H−½) dW.
 *
 * <p>The loadings L carry the papers' normalisation: a model's ν is a loading of ν / √(2H).
 */
public final class FactorMixture {
    private final double hurst;
    private final double[] weights;
    private final double[][] loadings;
    private final double[] spotCorrelations;

    private FactorMixture(double hurst, double[] weights, double[][] loadings, double[] spotCorrelations) {
        this.hurst = hurst;
        this.weights = weights;
        this.loadings = loadings;
        this.spotCorrelations = spotCorrelations;
        if (meanSquareLoading() == 0) {
            throw new BadInputException("the asymptotics need a vol of vol above 0");
        }
    }

    /** The mixture behind the parameters of one- or two-factor rough Bergomi. */
    public static FactorMixture ofBergomi(Parameters parameters) {
        double hurst = parameters.get("H");
        double scale = 1 / Math.sqrt(2 * hurst);
        double nu = scale * parameters.get("nu");
        double rho = parameters.get("rho");
        if (!parameters.values().containsKey("chi")) {
            return new FactorMixture(hurst, new double[] {1}, new double[][] {{nu}}, new double[] {rho});
        }
        double chi = parameters.get("chi");
        double eta = scale * parameters.get("eta");
        return new FactorMixture(
                hurst,
                new double[] {chi, 1 - chi},
                new double[][] {{nu, 0}, {eta * rho, eta * Math.sqrt(1 - rho * rho)}},
                new double[] {parameters.get("rho1"), parameters.get("rho2")});
    }

    /** Any mixture, independent of the spot. Each component has a weight and a row of loadings. */
    public static FactorMixture of(double hurst, double[] weights, double[][] loadings) {
        if (weights.length != loadings.length
                || Arrays.stream(loadings).anyMatch(row -> row.length != loadings[0].length)) {
            throw new BadInputException("a mixture needs one row of loadings for each weight, all of one length");
        }
        double total = Arrays.stream(weights).sum();
        if (Math.abs(total - 1) > 1e-9) {
            throw new BadInputException("a mixture's weights must add up to 1, but add up to " + total);
        }
        double[][] copy = Arrays.stream(loadings).map(double[]::clone).toArray(double[][]::new);
        return new FactorMixture(hurst, weights.clone(), copy, new double[loadings[0].length]);
    }

    /** The Hurst exponent H. */
    public double hurst() {
        return hurst;
    }

    int components() {
        return weights.length;
    }

    int factors() {
        return spotCorrelations.length;
    }

    double weight(int component) {
        return weights[component];
    }

    double[] loading(int component) {
        return loadings[component];
    }

    double[] spotCorrelations() {
        return spotCorrelations;
    }

    /** L_i · L_j. */
    double covariance(int first, int second) {
        return MathArrays.linearCombination(loadings[first], loadings[second]);
    }

    /** Σ γ_i |L_i|². */
    double meanSquareLoading() {
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            sum += weights[i] * covariance(i, i);
        }
        return sum;
    }

    /** The length of the longest loading. */
    double largestLoading() {
        return Arrays.stream(loadings).mapToDouble(MathArrays::safeNorm).max().orElseThrow();
    }

    /** Σ γ_i (L_i · direction)^power. */
    double moment(double[] direction, int power) {
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            sum += weights[i] * FastMath.pow(MathArrays.linearCombination(loadings[i], direction), power);
        }
        return sum;
    }

    /** Σ γ_i L_i, the direction in which variance moves at first. */
    double[] meanLoading() {
        return variance(new double[factors()]).gradient();
    }

    /** Σ γ_i exp(L_i · x), with its derivatives in x. */
    Jet variance(double[] x) {
        double value = 0;
        double[] gradient = new double[x.length];
        double[][] hessian = new double[x.length][x.length];
        for (int i = 0; i < weights.length; i++) {
            double term = term(i, x);
            value += term;
            for (int a = 0; a < x.length; a++) {
                gradient[a] += term * loadings[i][a];
                for (int b = 0; b < x.length; b++) {
                    hessian[a][b] += term * loadings[i][a] * loadings[i][b];
                }
            }
        }
        return new Jet(value, gradient, hessian);
    }

    private double term(int component, double[] x) {
        return weights[component] * FastMath.exp(Jet.dot(loadings[component], x));
    }
}
