package org.roughcal.heston;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.roughcal.black.Black;
import org.roughcal.model.Prices;
import org.roughcal.model.Resolution;
import org.roughcal.products.ModelState;
import org.roughcal.products.RealisedVariance;
import org.roughcal.products.Sampled;
import org.roughcal.run.Parameters;

/** Simulation and Fourier inversion share nothing but the kernel. */
class HestonPathsTest extends HestonFixtures {
    private static final double YEARS = 0.25;
    private static final Resolution SIZES = new Resolution(65_536, 96, 7, Resolution.Grid.UNIFORM);

    @ParameterizedTest
    @CsvSource({"0.01, 0.35, -0.8, 0.5", "0.5, 0.8, -0.7, 2"})
    void confirmsTheFourierPrices(double hurst, double nu, double rho, double lambda) {
        Parameters parameters = MODEL.valued(hurst, nu, rho, lambda);
        List<HestonPaths.Batch> batches =
                new HestonPaths(new Kernel(parameters), RISING, YEARS, WINDOW, SIZES.steps()).simulate(SIZES);
        for (double logStrike : new double[] {-0.2, 0, 0.06}) {
            double strike = Math.exp(logStrike);
            Sampled put = Sampled.of(batches.stream()
                    .mapToDouble(batch -> meanPut(batch, rho, strike))
                    .toArray());
            assertAgrees(put, Black.put(1, strike, YEARS, spx(parameters, RISING, YEARS, logStrike)[0]));
        }
        double[][] draws = VixSample.draw(parameters, RISING, YEARS, SIZES);
        Prices.Vix exact = vix(parameters, RISING, YEARS, 25);
        assertAgrees(Sampled.of(draws, vix -> vix), exact.future());
        assertAgrees(
                Sampled.of(draws, vix -> Math.max(vix - 25, 0)),
                Black.call(exact.future(), 25, YEARS, exact.vols().values()[0]));
    }

    @ParameterizedTest
    @CsvSource({"0.01, 0.35, 0.5", "0.5, 0.8, 2"})
    void volatilitySwapMatchesItsLaplaceTransform(double hurst, double nu, double lambda) {
        Parameters parameters = MODEL.valued(hurst, nu, 0, lambda);
        Kernel kernel = new Kernel(parameters);
        Cumulant cumulant = Cumulant.ofShocks(
                kernel, lag -> kernel.integral(lag) / YEARS, GeometricGrid.covering(1e-9, YEARS, 0.1));
        Cumulant.Horizon horizon = cumulant.horizon(RISING, YEARS);
        double mean = RISING.meanVariance(0, YEARS);
        double swap = Math.sqrt(mean);
        for (double log = -8; log < 24; log += 0.25) {
            double s = Math.exp(log);
            double surprise = horizon.of(cumulant.solve(new Complex(-s))).getReal();
            double laplace = s > 1e5 ? 0 : Math.exp(surprise - s * mean);
            swap += 0.25 * (Math.exp(-s * mean) - laplace) / (2 * Math.sqrt(Math.PI * s));
        }
        RealisedVariance realised = new RealisedVariance(new ModelState(MODEL, parameters, RISING), YEARS, SIZES);
        assertAgrees(realised.volatilitySwap(), swap);
        assertAgrees(realised.simulatedVarianceSwap(), mean);
    }

    private static double meanPut(HestonPaths.Batch batch, double rho, double strike) {
        return IntStream.range(0, batch.martingale().length)
                .mapToDouble(path -> {
                    double variance = batch.totalVariance()[path];
                    double forward = Math.exp(rho * batch.martingale()[path] - 0.5 * rho * rho * variance);
                    return Black.put(forward, strike, 1, Math.sqrt((1 - rho * rho) * variance));
                })
                .average()
                .orElseThrow();
    }

    private static void assertAgrees(Sampled sampled, double exact) {
        assertThat(sampled.standardError()).isLessThan(0.03 * exact);
        assertThat(sampled.value()).isCloseTo(exact, within(3.5 * sampled.standardError()));
    }
}
