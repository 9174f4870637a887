package org.roughcal.simulation;

import java.util.List;
import java.util.stream.IntStream;
import org.roughcal.model.Instruments;
import org.roughcal.model.Prices;
import org.roughcal.model.Resolution;

/**
 * Prices VIX where it is a known function of a few standard normals, on Sobol points and with no time steps.
 *
 * <p>The two leading normals are drawn too wide and weighted back, which fills the wings.
 */
public final class GaussianVix {
    private static final int WIDENED = 2;
    private static final float WIDTH_RATIO = 1.6f;

    private final List<Instruments.VixExpiry> expiries;
    private final List<Strikes> strikes;
    private final int dimensions;
    private final Batches batches;
    private final List<SobolPoints> points;

    /** VIX at one expiry. */
    public interface Law {
        /** Writes VIX as a decimal for one block of normals, which it must not change. */
        void sample(float[] out, float[][] normals, float[] scratch);
    }

    /** A pricer that draws the resolution's number of points in that many dimensions, two or more. */
    public GaussianVix(List<Instruments.VixExpiry> expiries, int dimensions, Resolution resolution) {
        this.expiries = List.copyOf(expiries);
        this.dimensions = dimensions;
        strikes = expiries.stream().map(SmileEstimate::vixStrikes).toList();
        batches = Batches.of(resolution);
        points = IntStream.range(0, expiries.isEmpty() ? 0 : batches.count())
                .mapToObj(batch -> new SobolPoints(dimensions, batches.indexBits(), batches.random(batch)))
                .toList();
    }

    /** The future and vols of each expiry, given its law. */
    public List<Prices.Vix> price(List<Law> laws) {
        List<List<Tally>> tallies =
                points.parallelStream().map(batch -> tally(batch, laws)).toList();
        return IntStream.range(0, expiries.size())
                .mapToObj(index -> SmileEstimate.vix(
                        expiries.get(index).yearsToExpiry(),
                        List.of(tallies.stream().map(batch -> batch.get(index)).toList()),
                        1))
                .toList();
    }

    private List<Tally> tally(SobolPoints sobol, List<Law> laws) {
        Lanes lanes = Lanes.FASTEST;
        List<Tally> tallies = strikes.stream().map(Tally::new).toList();
        float[][] normals = new float[dimensions][Lanes.WIDTH];
        float[] zeros = new float[Lanes.WIDTH];
        float[] likelihoods = new float[Lanes.WIDTH];
        float[] scratch = new float[Lanes.WIDTH];
        float[] vix = new float[Lanes.WIDTH];
        Tally.Scratch space = new Tally.Scratch();
        for (int block = 0; block < batches.blocksEach(); block++) {
            for (int dimension = 0; dimension < dimensions; dimension++) {
                sobol.normals(normals[dimension], dimension, block);
            }
            for (int dimension = 0; dimension < WIDENED; dimension++) {
                float[] normal = normals[dimension];
                lanes.multiplyAdd(scratch, 1, normal, normal, dimension == 0 ? zeros : scratch);
                lanes.combine(normal, WIDTH_RATIO, normal, 0, zeros, 0);
            }
            lanes.expAdd(likelihoods, (1 - WIDTH_RATIO * WIDTH_RATIO) / 2, scratch, 0, zeros, 0, zeros);
            for (int expiry = 0; expiry < laws.size(); expiry++) {
                laws.get(expiry).sample(vix, normals, scratch);
                tallies.get(expiry).add(vix, likelihoods, space);
            }
        }
        tallies.forEach(Tally::finish);
        return tallies;
    }
}
