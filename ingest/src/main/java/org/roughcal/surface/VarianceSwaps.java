package org.roughcal.surface;

import static org.roughcal.surface.Findings.rounded;

import java.util.ArrayList;
import java.util.List;
import org.roughcal.market.EssviSlice;
import org.roughcal.market.VarianceSwap;

/** Each expiry's variance swap, from the quotes and from eSSVI alone. */
final class VarianceSwaps {
    private static final double MAX_UNQUOTED_SHARE = 0.25;
    // Beyond this even a full listing lacks wings, and a warning every day would be ignored.
    private static final double USUALLY_FULL_TO_YEARS = 2;
    private static final double LEAST_FORWARD_VARIANCE_SHARE = 0.1;
    private static final double SMALLEST_REPORTED_MOVE = 0.001;

    private VarianceSwaps() {}

    static List<VarianceSwap> of(List<FilledSmile> smiles, List<EssviSlice> slices, Findings findings) {
        int count = smiles.size();
        double[] years = new double[count];
        double[] replicated = new double[count];
        double[] trust = new double[count];
        for (int i = 0; i < count; i++) {
            FilledSmile smile = smiles.get(i);
            years[i] = smile.smile().years();
            replicated[i] = smile.totalVariance();
            double unquoted = smile.unquotedTotalVariance() / replicated[i];
            double doubt = (0.02 + unquoted) * replicated[i];
            trust[i] = 1 / (doubt * doubt);
            if (unquoted > MAX_UNQUOTED_SHARE && (years[i] <= USUALLY_FULL_TO_YEARS || i == 0)) {
                findings.warn(
                        "Wings are missing, so over a quarter of the variance swap is extrapolated",
                        smile.smile().name());
            }
        }
        double[] rising = rising(years, replicated, trust);
        List<VarianceSwap> swaps = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            double vol = Math.sqrt(rising[i] / years[i]);
            double rawVol = Math.sqrt(replicated[i] / years[i]);
            if (Math.abs(vol - rawVol) > SMALLEST_REPORTED_MOVE) {
                findings.warn(
                        "Variance swap vols were moved to keep forward variance positive",
                        smiles.get(i).smile().name() + " (" + rounded(100 * rawVol) + " to " + rounded(100 * vol)
                                + ")");
            }
            swaps.add(new VarianceSwap(years[i], vol, Math.sqrt(totalVariance(slices.get(i)) / years[i])));
        }
        return swaps;
    }

    /** eSSVI's variance swap in closed form. */
    static double totalVariance(EssviSlice slice) {
        double psi = slice.theta() * slice.phi();
        double chi = 0.25 * (1 - slice.rho() * slice.rho()) * psi;
        double a = 1 + 0.5 * psi * (slice.rho() - 0.5 * chi);
        double b = psi * (chi - slice.rho());
        return (b * b + 2 * a * (psi * chi + slice.theta())) / (2 * a * a);
    }

    /** The nearest total variances that grow at a least rate, by pooling adjacent violators.  */
    private static double[] rising(double[] years, double[] totals, double[] weights) {
        int count = years.length;
        double[] floors = new double[count];

        for (int i = 0; i < count; i++) {
            int earlier = Math.max(i - 1, 0);
            double lowestVariance = Math.min(totals[earlier] / years[earlier], totals[i] / years[i]);
            double gap = i == 0 ? years[0] : years[i] - years[earlier];
            floors[i] = floors[earlier] + LEAST_FORWARD_VARIANCE_SHARE * lowestVariance * gap;
        }
        int[] starts = new int[count + 1];
        double[] levels = new double[count];
        double[] poolWeights = new double[count];
        int pools = 0;
        for (int i = 0; i < count; i++) {
            starts[pools] = i;
            levels[pools] = totals[i] - floors[i];
            poolWeights[pools] = weights[i];
            for (; pools > 0 && levels[pools] < levels[pools - 1]; pools--) {
                poolWeights[pools - 1] += poolWeights[pools];
                levels[pools - 1] += (levels[pools] - levels[pools - 1]) * poolWeights[pools] / poolWeights[pools - 1];
            }
            starts[++pools] = i + 1;
        }
        double[] rising = new double[count];
        for (int pool = 0; pool < pools; pool++) {
            for (int i = starts[pool]; i < starts[pool + 1]; i++) {
                rising[i] = Math.max(levels[pool], 0) + floors[i];
            }
        }
        return rising;
    }
}
