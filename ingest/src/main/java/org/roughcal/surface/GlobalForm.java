package org.roughcal.surface;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hipparchus.util.FastMath;
import org.roughcal.market.EssviSlice;
import org.roughcal.surface.BarrierLeastSquares.Terms;

/** The global eSSVI form: φ(θ) = η θ^(−λ) (1 + θ)^(λ−1) and ρ(θ) = (A − C) exp(−Bθ) + C. */
record GlobalForm(double eta, double lambda, double a, double b, double c) {
    // ln η, λ, A, ln B and C.
    private static final double[] START = {0, 0.4, -0.7, 4, -0.7};
    private static final double PULL_TO_START = 1e-4;
    private static final double MAX_RHO = 0.995;
    private static final double MAX_LOG_B = 9;
    // The conditions are imposed on a grid of θ, and the margin covers the θ between.
    private static final double MARGIN = 0.995;
    private static final double GRID_RATIO = 1.25;
    private static final double MIN_THETA = 1e-7;
    private static final double MAX_THETA = 50;

    /** Fits the five parameters at the per-expiry form's θ. */
    static GlobalForm fit(List<SliceTarget> targets, List<EssviSlice> slices) {
        BarrierLeastSquares.Problem problem = (x, terms) -> {
            terms.positive(x[1], 1, 1);
            // Above one half, the shortest expiries have butterfly arbitrage.
            terms.positive(0.5 - x[1], 1, -1);
            terms.positive(x[3], 3, 1);
            terms.positive(MAX_LOG_B - x[3], 3, -1);
            for (int sign = -1; sign <= 1; sign += 2) {
                terms.positive(MAX_RHO - sign * x[2], 2, -sign);
                terms.positive(MAX_RHO - sign * x[4], 4, -sign);
                // Each wing's slope rises towards η(1 ± C), which must stay below 4.
                double eta = FastMath.exp(x[0]);
                terms.positive(4 - eta * (1 + sign * x[4]), 0, -eta * (1 + sign * x[4]), 0, 0, 0, -sign * eta);
            }
            GlobalForm form = of(x);
            for (double theta = MIN_THETA; theta < MAX_THETA && terms.isFeasible(); theta *= GRID_RATIO) {
                form.requireNoArbitrage(theta, terms);
            }
            for (int i = 0; i < targets.size() && terms.isFeasible(); i++) {
                form.addErrors(targets.get(i), slices.get(i).theta(), terms);
            }
            for (int i = 0; i < x.length; i++) {
                terms.residual(PULL_TO_START, x[i] - START[i], i, 1);
            }
        };
        return of(BarrierLeastSquares.minimise(problem, START, START.length, 1e-2, 1e-5));
    }

    EssviSlice slice(double years, double theta) {
        return new EssviSlice(years, theta, rho(theta), phi(theta));
    }

    Map<String, Double> byName() {
        Map<String, Double> values = new LinkedHashMap<>();
        values.put("eta", eta);
        values.put("lambda", lambda);
        values.put("A", a);
        values.put("B", b);
        values.put("C", c);
        return values;
    }

    private static GlobalForm of(double[] x) {
        return new GlobalForm(FastMath.exp(x[0]), x[1], x[2], FastMath.exp(x[3]), x[4]);
    }

    private double phi(double theta) {
        return eta * FastMath.exp(lambda * logPhiByLambda(theta)) / (1 + theta);
    }

    private static double logPhiByLambda(double theta) {
        return FastMath.log(1 + 1 / theta);
    }

    private double rho(double theta) {
        return (a - c) * FastMath.exp(-b * theta) + c;
    }

    /** The gradient of ln(θφ(1 + sign·ρ)), the log of a wing's slope. */
    private double[] wingGradient(double theta, int sign) {
        double decay = FastMath.exp(-b * theta);
        double byRho = sign / (1 + sign * rho(theta));
        return new double[] {
            1, logPhiByLambda(theta), byRho * decay, -byRho * (a - c) * b * theta * decay, byRho * (1 - decay)
        };
    }

    private void requireNoArbitrage(double theta, Terms terms) {
        double decay = FastMath.exp(-b * theta);
        double phi = phi(theta);
        double rho = rho(theta);
        // A wing's slope rises with θ while sign·(ρ + θρ′/γ) > −1, where γ = (1 − λ)/(1 + θ) is the elasticity of θφ.
        double lever = b * theta * (1 + theta) / (1 - lambda);
        double reach = decay * (1 - lever);
        for (int sign = -1; sign <= 1; sign += 2) {
            terms.positive(
                    MARGIN + sign * (c + (a - c) * reach),
                    1,
                    -sign * (a - c) * decay * lever / (1 - lambda),
                    sign * reach,
                    -sign * (a - c) * (b * theta * reach + decay * lever),
                    sign * (1 - reach));
            double[] gradient = wingGradient(theta, sign);
            for (int i = 0; i < gradient.length; i++) {
                gradient[i] *= i < 2 ? -2 : -1;
            }
            terms.positive(FastMath.log(4 * MARGIN / (theta * phi * phi * (1 + sign * rho))), 0, gradient);
        }
    }

    private void addErrors(SliceTarget target, double theta, Terms terms) {
        double psi = theta * phi(theta);
        double rho = rho(theta);
        double[] right = wingGradient(theta, 1);
        double[] left = wingGradient(theta, -1);
        double[] gradient = new double[START.length];
        target.errors(theta, psi * (1 + rho), psi * (1 - rho), (weight, error, bySlice) -> {
            for (int i = 0; i < gradient.length; i++) {
                gradient[i] = bySlice[1] * right[i] + bySlice[2] * left[i];
            }
            terms.residual(weight, error, 0, gradient);
        });
    }
}
