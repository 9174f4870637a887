package org.roughcal.surface;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.util.FastMath;
import org.roughcal.market.EssviSlice;
import org.roughcal.surface.BarrierLeastSquares.Terms;

/**
 * The per-expiry eSSVI form, all slices fitted at once so that no expiry is favoured by coming first. The unknowns
 * are ln θ, ln right and ln left of each slice in turn.
 */
final class SliceFit {
    private static final double LOG_FOUR = FastMath.log(4);
    // Keeps |ρ| below 0.995.
    private static final double MAX_LOG_WING_RATIO = 6;
    private static final double USUAL_RHO = -0.7;
    private static final double PULL_TO_USUAL_SHAPE = 1e-4;

    private final List<SliceTarget> targets;
    private final double[] start;

    private SliceFit(List<SliceTarget> targets) {
        this.targets = targets;
        start = new double[3 * targets.size()];
        double theta = 0;
        for (int i = 0; i < targets.size(); i++) {
            // Plain SSVI with a rising θ meets every condition.
            theta = Math.max(theta * 1.005, targets.get(i).atmTotalVariance());
            double psi = Math.sqrt(theta / (1 + theta));
            start[3 * i] = FastMath.log(theta);
            start[3 * i + 1] = FastMath.log(psi * (1 + USUAL_RHO));
            start[3 * i + 2] = FastMath.log(psi * (1 - USUAL_RHO));
        }
    }

    static List<EssviSlice> of(List<SliceTarget> targets) {
        var fit = new SliceFit(targets);
        double[] best = BarrierLeastSquares.minimise(fit::describe, fit.start, 6, 1e-2, 1e-6);
        List<EssviSlice> slices = new ArrayList<>();
        for (int i = 0; i < targets.size(); i++) {
            double theta = FastMath.exp(best[3 * i]);
            double right = FastMath.exp(best[3 * i + 1]);
            double left = FastMath.exp(best[3 * i + 2]);
            slices.add(new EssviSlice(
                    targets.get(i).years(), theta, (right - left) / (right + left), 0.5 * (right + left) / theta));
        }
        return slices;
    }

    private void describe(double[] x, Terms terms) {
        double earlierLogPhi = 0;
        double earlierShare = 0;
        for (int at = 0; at < x.length; at += 3) {
            double rightShare = 1 / (1 + FastMath.exp(x[at + 2] - x[at + 1]));
            double leftShare = 1 - rightShare;
            double logPsi = x[at + 1] - FastMath.log(2 * rightShare);
            double logPhi = logPsi - x[at];
            terms.positive(MAX_LOG_WING_RATIO - x[at + 1] + x[at + 2], at, 0, -1, 1);
            terms.positive(MAX_LOG_WING_RATIO + x[at + 1] - x[at + 2], at, 0, 1, -1);
            // Gatheral and Jacquier against butterflies: θφ(1 + |ρ|) < 4 and θφ²(1 + |ρ|) ≤ 4.
            terms.positive(LOG_FOUR - x[at + 1], at, 0, -1, 0);
            terms.positive(LOG_FOUR - x[at + 2], at, 0, 0, -1);
            terms.positive(LOG_FOUR - logPhi - x[at + 1], at, 1, -rightShare - 1, -leftShare);
            terms.positive(LOG_FOUR - logPhi - x[at + 2], at, 1, -rightShare, -leftShare - 1);
            if (at > 0) {
                // Hendriks and Martini against calendar spreads: both wings rise and φ falls, and so θ rises.
                terms.positive(x[at + 1] - x[at - 2], at - 2, -1, 0, 0, 1);
                terms.positive(x[at + 2] - x[at - 1], at - 1, -1, 0, 0, 1);
                terms.positive(
                        earlierLogPhi - logPhi, at - 3, -1, earlierShare, 1 - earlierShare, 1, -rightShare, -leftShare);
            }
            earlierLogPhi = logPhi;
            earlierShare = rightShare;
        }
        for (int at = 0; at < x.length && terms.isFeasible(); at += 3) {
            int first = at;
            targets.get(at / 3)
                    .errors(
                            FastMath.exp(x[at]),
                            FastMath.exp(x[at + 1]),
                            FastMath.exp(x[at + 2]),
                            (weight, error, gradient) -> terms.residual(weight, error, first, gradient));
            // Decides the shape where a few close strikes cannot.
            for (int i = at; i < at + 3; i++) {
                terms.residual(PULL_TO_USUAL_SHAPE, x[i] - start[i], i, 1);
            }
        }
    }
}
