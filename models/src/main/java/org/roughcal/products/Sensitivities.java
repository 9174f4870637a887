package org.roughcal.products;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.roughcal.input.BadInputException;
import org.roughcal.market.ForwardVarianceCurve;
import org.roughcal.model.ParameterSpec;
import org.roughcal.model.Pricer;
import org.roughcal.model.Resolution;
import org.roughcal.run.Parameters;

/**
 * A book's derivatives by central differences on common random numbers.
 *
 * <p>The paths are split into independent replications, whose scatter gives each derivative a standard error.
 */
public final class Sensitivities {
    private static final int REPLICATIONS = 4;
    private static final double CURVE_BUMP = 0.02;

    private final Book book;
    private final ModelState state;
    private final List<Replication> replications;

    /** The sensitivities at one state. */
    public Sensitivities(Book book, ModelState state, Resolution resolution) {
        this.book = book;
        this.state = state;
        replications = IntStream.range(0, REPLICATIONS)
                .mapToObj(index -> new Resolution(
                        (resolution.paths() + REPLICATIONS - 1) / REPLICATIONS,
                        resolution.steps(),
                        REPLICATIONS * resolution.seed() + index,
                        resolution.grid()))
                .map(part -> new Replication(state.model().pricer(book.options(), part), part))
                .toList();
    }

    /** Each line's derivative in a parameter: one-sided on a bound, NaN if the parameter cannot move alone. */
    public List<Sampled> toParameter(ParameterSpec parameter) {
        double value = state.parameters().get(parameter.name());
        double bump = Math.max(
                0.02 * Math.abs(value),
                0.002 * (parameter.search().upper() - parameter.search().lower()));
        Parameters up = moved(parameter.name(), value + bump);
        Parameters down = moved(parameter.name(), value - bump);
        return differences(
                new ModelState(state.model(), up, state.xi0()),
                new ModelState(state.model(), down, state.xi0()),
                up.get(parameter.name()) - down.get(parameter.name()));
    }

    /**
     * Each line's change when ξ0 rises by 1% at one bucket's time, fading linearly to nothing at its neighbours' times.
     * The first and last buckets reach outwards for ever, so all buckets add up to a rise of the whole curve.
     */
    public List<Sampled> toBucket(double[] bucketYears, int bucket) {
        return differences(
                bumped(bucketYears, bucket, CURVE_BUMP), bumped(bucketYears, bucket, -CURVE_BUMP), 200 * CURVE_BUMP);
    }

    private Parameters moved(String name, double value) {
        Parameters moved = state.parameters().with(name, value);
        try {
            state.model().check(moved);
            return moved;
        } catch (BadInputException outOfRange) {
            return state.parameters();
        }
    }

    private ModelState bumped(double[] bucketYears, int bucket, double share) {
        double[] factors = new double[bucketYears.length];
        Arrays.setAll(factors, index -> index == bucket ? 1 + share : 1);
        ForwardVarianceCurve multiplier = ForwardVarianceCurve.of(bucketYears, factors);
        double[] years = DoubleStream.concat(Arrays.stream(state.xi0().years()), Arrays.stream(bucketYears))
                .sorted()
                .distinct()
                .toArray();
        double[] variances = Arrays.stream(years)
                .map(time -> state.xi0().variance(time) * multiplier.variance(time))
                .toArray();
        return new ModelState(state.model(), state.parameters(), ForwardVarianceCurve.of(years, variances));
    }

    private List<Sampled> differences(ModelState higher, ModelState lower, double width) {
        ModelState up = higher.attainable(book.horizonYears());
        ModelState down = lower.attainable(book.horizonYears());
        List<double[]> slopes = replications.parallelStream()
                .map(replication -> {
                    List<Book.Line> above = book.lines(up, replication.pricer(), replication.resolution());
                    List<Book.Line> below = book.lines(down, replication.pricer(), replication.resolution());
                    return IntStream.range(0, above.size())
                            .mapToDouble(line -> (above.get(line).value().value()
                                            - below.get(line).value().value())
                                    / width)
                            .toArray();
                })
                .toList();
        return IntStream.range(0, slopes.get(0).length)
                .mapToObj(line -> Sampled.of(
                        slopes.stream().mapToDouble(slope -> slope[line]).toArray()))
                .toList();
    }

    private record Replication(Pricer pricer, Resolution resolution) {}
}
