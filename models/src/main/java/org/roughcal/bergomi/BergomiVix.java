package org.roughcal.bergomi;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.roughcal.market.ForwardVarianceCurve;
import org.roughcal.model.Instruments;
import org.roughcal.model.Prices;
import org.roughcal.model.Resolution;
import org.roughcal.simulation.GaussianVix;
import org.roughcal.simulation.Lanes;
import org.roughcal.simulation.VixWindow;

/** VIX under rough Bergomi from its Gaussian law, with no time steps. */
final class BergomiVix {
    private static final int MAX_POINTS = 1 << 17;

    private final int factors;
    private final int components;
    private final List<Instruments.VixExpiry> expiries;
    private final VixWindow window;
    private final List<ForwardFactors> curves;
    private final GaussianVix sampler;

    BergomiVix(int factors, Instruments instruments, Resolution resolution) {
        this.factors = factors;
        boolean coarse = resolution.grid() == Resolution.Grid.COARSE;
        components = coarse ? 2 : 4;
        expiries = instruments.vix();
        window = new VixWindow(instruments.vixWindowYears(), coarse ? 5 : 12);
        curves = expiries.stream()
                .map(expiry -> new ForwardFactors(window, expiry.yearsToExpiry()))
                .toList();
        // A handful of dimensions needs far fewer points than paths do.
        int points = Math.min(MAX_POINTS, resolution.paths() / (coarse ? 2 : 1));
        sampler = new GaussianVix(expiries, factors * components, resolution.withPaths(points));
    }

    List<Prices.Vix> price(Mixture mixture, ForwardVarianceCurve xi0) {
        return sampler.price(IntStream.range(0, expiries.size())
                .mapToObj(expiry -> law(mixture, xi0, expiry))
                .toList());
    }

    private GaussianVix.Law law(Mixture mixture, ForwardVarianceCurve xi0, int expiry) {
        double[][] loadings = curves.get(expiry).loadings(mixture.hurst(), components);
        double[] shares = {mixture.chi(), 1 - mixture.chi()};
        double[][] exposures = {{mixture.nu(), 0}, {mixture.eta() * mixture.rho(), mixture.eta() * mixture.rhoBar()}};
        float[] drifts = new float[window.size() * factors];
        float[][] weights = new float[drifts.length][factors * components];
        for (int node = 0; node < window.size(); node++) {
            double forwardVariance =
                    window.weight(node) * window.mean(xi0, expiries.get(expiry).yearsToExpiry(), node);
            for (int part = 0; part < factors; part++) {
                int term = node * factors + part;
                double drift = Mixture.logWeight(shares[part] * forwardVariance);
                for (int normal = 0; normal < weights[term].length; normal++) {
                    double weight = loadings[node][normal / factors] * exposures[part][normal % factors];
                    weights[term][normal] = (float) weight;
                    drift -= weight * weight / 2;
                }
                drifts[term] = (float) drift;
            }
        }
        return (out, normals, scratch) -> {
            Arrays.fill(out, 0);
            for (int term = 0; term < drifts.length; term++) {
                Lanes.FASTEST.dot(scratch, drifts[term], weights[term], normals);
                Lanes.FASTEST.expAdd(out, 1, scratch, 0, scratch, 0, out);
            }
            Lanes.FASTEST.sqrt(out, out);
        };
    }
}
