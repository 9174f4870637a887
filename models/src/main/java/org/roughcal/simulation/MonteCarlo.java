package org.roughcal.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;
import org.roughcal.market.Clock;
import org.roughcal.market.ForwardVarianceCurve;
import org.roughcal.model.Instruments;
import org.roughcal.model.ModelTimePricer;
import org.roughcal.model.ModelTimes;
import org.roughcal.model.Pricer;
import org.roughcal.model.Prices;
import org.roughcal.model.Resolution;
import org.roughcal.run.Parameters;

/** Prices by running a {@link Scheme}: one simulation for all expiries, and all strikes from one pass. */
public final class MonteCarlo implements Pricer {

    /** Expiries closer than this share a grid point, since floats cannot resolve so short a step. */
    private static final double SHORTEST_RELATIVE_GAP = 1e-5;

    static final float[] ZEROS = new float[Lanes.WIDTH];

    private final Scheme scheme;
    private final Instruments instruments;
    private final Batches batches;
    private final int levels;
    private final boolean uniform;
    /** The steps between expiries, which stay as they are wherever a clock puts those expiries. */
    private final int[] stepCounts;
    /** For each distinct expiry in rising order, the index of an instrument that has it. */
    private final int[] marks;

    private final ModelTimes calendarTimes;
    /** SPX expiries first, then VIX. */
    private final List<Strikes> strikes = new ArrayList<>();

    private final int[][] expiriesAfterStep;
    /** By block, the normals of a coarse pricer, which is called too often to draw them each time. */
    private final List<DrawnBlock> drawn = new ArrayList<>();

    @SuppressWarnings("ArrayRecordComponent")
    private record DrawnBlock(float[] terminal, float[][][] normals, float[] @Nullable [] likelihoods) {}

    private MonteCarlo(Scheme scheme, Instruments instruments, Resolution resolution) {
        this.scheme = scheme;
        this.instruments = instruments;
        batches = Batches.of(resolution);
        levels = resolution.grid() == Resolution.Grid.GRADED ? 2 : 1;
        uniform = resolution.grid() == Resolution.Grid.UNIFORM;
        calendarTimes = ModelTimes.of(instruments, Clock.CALENDAR);
        double[] expiries = expiries(calendarTimes);
        marks = distinct(expiries);
        stepCounts = uniform
                ? new int[] {resolution.steps()}
                : TimeGrid.counts(
                        Arrays.stream(marks).mapToDouble(mark -> expiries[mark]).toArray(),
                        resolution.steps(),
                        levels == 1 ? 1 : TimeGrid.COARSENING);
        TimeGrid grid = grid(calendarTimes);
        instruments
                .spx()
                .forEach(expiry -> strikes.add(new Strikes(
                        Arrays.stream(expiry.logStrikes()).map(FastMath::exp).toArray())));
        instruments.vix().forEach(expiry -> strikes.add(SmileEstimate.vixStrikes(expiry)));
        int[] lastSteps = Arrays.stream(expiries)
                .mapToInt(expiry -> grid.stepsTo(expiry) - 1)
                .toArray();
        expiriesAfterStep = new int[grid.steps()][];
        Arrays.setAll(
                expiriesAfterStep,
                step -> IntStream.range(0, expiries.length)
                        .filter(expiry -> lastSteps[expiry] == step)
                        .toArray());
        if (resolution.grid() == Resolution.Grid.COARSE) {
            drawAll(grid);
        }
    }

    /** A pricer for the instruments, whose VIX expiries need a scheme that simulates VIX. */
    public static Pricer pricer(Scheme scheme, Instruments instruments, Resolution resolution) {
        return modelTimePricer(scheme, instruments, resolution).on(instruments, Clock.CALENDAR);
    }

    /** The same for any clock. */
    public static ModelTimePricer modelTimePricer(Scheme scheme, Instruments instruments, Resolution resolution) {
        if (instruments.spx().isEmpty() && instruments.vix().isEmpty()) {
            return (parameters, curve, times) -> new Prices(List.of(), List.of());
        }
        if (resolution.grid() != Resolution.Grid.UNIFORM) {
            return new MonteCarlo(scheme, instruments, resolution)::price;
        }
        double window = instruments.vixWindowYears();
        List<MonteCarlo> spx = instruments.spx().stream()
                .map(expiry -> new MonteCarlo(scheme, new Instruments(List.of(expiry), List.of(), window), resolution))
                .toList();
        List<MonteCarlo> vix = instruments.vix().stream()
                .map(expiry -> new MonteCarlo(scheme, new Instruments(List.of(), List.of(expiry), window), resolution))
                .toList();
        double[] none = {};
        return (parameters, curve, times) -> new Prices(
                IntStream.range(0, spx.size())
                        .mapToObj(i -> spx.get(i)
                                .price(parameters, curve, new ModelTimes(new double[] {times.spx()[i]}, none, none))
                                .spx()
                                .get(0))
                        .toList(),
                IntStream.range(0, vix.size())
                        .mapToObj(i -> vix.get(i)
                                .price(
                                        parameters,
                                        curve,
                                        new ModelTimes(
                                                none, new double[] {times.vix()[i]}, new double[] {times.vixWindows()[i]
                                                }))
                                .vix()
                                .get(0))
                        .toList());
    }

    /** Annualised realised variances by batch, as {@link org.roughcal.model.Model#realisedVariances} promises. */
    public static double[][] realisedVariances(
            Scheme scheme,
            Parameters parameters,
            ForwardVarianceCurve xi0,
            double yearsToExpiry,
            Resolution resolution) {
        Instruments expiry = new Instruments(
                List.of(new Instruments.SpxExpiry(yearsToExpiry, new double[0])),
                List.of(),
                Instruments.VIX_WINDOW_YEARS);
        MonteCarlo engine = new MonteCarlo(
                scheme,
                expiry,
                new Resolution(resolution.paths(), resolution.steps(), resolution.seed(), Resolution.Grid.UNIFORM));
        TimeGrid grid = engine.grid(engine.calendarTimes);
        Scheme.Plan plan = scheme.plan(parameters, xi0, grid, 1, expiry);
        return IntStream.range(0, engine.batches.count())
                .parallel()
                .mapToObj(batch -> {
                    DoubleStream.Builder variances = DoubleStream.builder();
                    engine.simulate(plan, grid, batch, (paths, index, terminal, likelihoods) -> {
                        for (float variance : paths.integratedVariance()) {
                            variances.add(variance / yearsToExpiry);
                        }
                    });
                    return variances.build().toArray();
                })
                .toArray(double[][]::new);
    }

    @Override
    public Prices price(Parameters parameters, ForwardVarianceCurve xi0) {
        return price(parameters, xi0, calendarTimes);
    }

    private Prices price(Parameters parameters, ForwardVarianceCurve modelCurve, ModelTimes times) {
        TimeGrid grid = grid(times);
        Scheme.Plan plan = scheme.plan(parameters, modelCurve, grid, levels, instruments, times);
        List<Outcomes[][]> tallies = IntStream.range(0, batches.count())
                .parallel()
                .mapToObj(batch -> tally(plan, grid, batch))
                .toList();
        int spxCount = instruments.spx().size();
        return new Prices(
                IntStream.range(0, spxCount)
                        .mapToObj(index -> SmileEstimate.spx(
                                instruments.spx().get(index).yearsToExpiry(), byLevel(tallies, index), plan.order()))
                        .toList(),
                IntStream.range(0, instruments.vix().size())
                        .mapToObj(index -> SmileEstimate.vix(
                                instruments.vix().get(index).yearsToExpiry(),
                                byLevel(tallies, spxCount + index),
                                plan.order()))
                        .toList());
    }

    private List<List<Tally>> byLevel(List<Outcomes[][]> tallies, int expiry) {
        return IntStream.range(0, levels)
                .mapToObj(level -> Outcomes.hedged(
                        tallies.stream().map(batch -> batch[expiry][level]).toList()))
                .toList();
    }

    /** By expiry and level. A uniform grid takes no hedge, since it keeps the plain estimates of published tables. */
    private Outcomes[][] tally(Scheme.Plan plan, TimeGrid grid, int batch) {
        Outcomes[][] tallies = new Outcomes[strikes.size()][levels];
        for (int expiry = 0; expiry < tallies.length; expiry++) {
            for (int level = 0; level < levels; level++) {
                tallies[expiry][level] = new Outcomes(strikes.get(expiry));
            }
        }
        int spxCount = instruments.spx().size();
        float[] spot = new float[Lanes.WIDTH];
        Tally.Scratch scratch = new Tally.Scratch();
        simulate(plan, grid, batch, (paths, expiry, terminal, likelihoods) -> {
            for (int level = 0; level < levels; level++) {
                if (expiry < spxCount) {
                    Lanes.FASTEST.expAdd(spot, 1, paths.logSpot(level, terminal), 0, ZEROS, 0, ZEROS);
                    tallies[expiry][level].add(spot, null, likelihoods, scratch);
                } else {
                    float[] vix = paths.vix(level, expiry - spxCount);
                    tallies[expiry][level].add(vix, uniform ? null : paths.vixHedge(level), likelihoods, scratch);
                }
            }
        });
        for (Outcomes[] byLevel : tallies) {
            for (Outcomes outcomes : byLevel) {
                outcomes.finish();
            }
        }
        return tallies;
    }

    private interface Observer {
        void atExpiry(Scheme.Paths paths, int expiry, float[] terminal, float @Nullable [] likelihoods);
    }

    private void simulate(Scheme.Plan plan, TimeGrid grid, int batch, Observer observer) {
        Scheme.Paths paths = plan.newPaths();
        Noise noise = drawn.isEmpty() ? noise(grid, batch) : null;
        float[] terminal = new float[Lanes.WIDTH];
        float[][] normals = new float[Noise.rows(scheme)][Lanes.WIDTH];
        for (int block = 0; block < batches.blocksEach(); block++) {
            Cancellation.check();
            paths.reset();
            if (noise == null) {
                terminal = drawn.get(block).terminal();
            } else {
                noise.start(block, terminal);
            }
            for (int step = 0; step < grid.steps(); step++) {
                if (noise == null) {
                    normals = drawn.get(block).normals()[step];
                } else {
                    noise.next(step, normals);
                }
                paths.advance(step, normals);
                for (int expiry : expiriesAfterStep[step]) {
                    observer.atExpiry(
                            paths,
                            expiry,
                            terminal,
                            noise == null ? drawn.get(block).likelihoods()[step] : noise.likelihoods());
                }
            }
        }
    }

    /** A uniform grid keeps the plain law, as in published tables, and for callers that read single paths. */
    private Noise noise(TimeGrid grid, int batch) {
        return new Noise(grid, scheme, batches, batch, scheme.uniforms() > 0 && !uniform);
    }

    private void drawAll(TimeGrid grid) {
        Noise noise = noise(grid, 0);
        for (int block = 0; block < batches.blocksEach(); block++) {
            DrawnBlock draws = new DrawnBlock(
                    new float[Lanes.WIDTH],
                    new float[grid.steps()][Noise.rows(scheme)][Lanes.WIDTH],
                    new float[grid.steps()][]);
            noise.start(block, draws.terminal());
            for (int step = 0; step < grid.steps(); step++) {
                noise.next(step, draws.normals()[step]);
                draws.likelihoods()[step] = noise.likelihoods();
            }
            drawn.add(draws);
        }
    }

    private TimeGrid grid(ModelTimes times) {
        double[] expiries = expiries(times);
        return uniform
                ? TimeGrid.uniform(expiries[0], stepCounts[0])
                : TimeGrid.graded(
                        Arrays.stream(marks).mapToDouble(mark -> expiries[mark]).toArray(), stepCounts);
    }

    private static double[] expiries(ModelTimes times) {
        return DoubleStream.concat(Arrays.stream(times.spx()), Arrays.stream(times.vix()))
                .toArray();
    }

    private static int[] distinct(double[] expiries) {
        int[] order = IntStream.range(0, expiries.length)
                .boxed()
                .sorted(Comparator.comparingDouble(index -> expiries[index]))
                .mapToInt(Integer::intValue)
                .toArray();
        return IntStream.range(0, order.length)
                .filter(i -> i == order.length - 1
                        || expiries[order[i + 1]] > expiries[order[i]] * (1 + SHORTEST_RELATIVE_GAP))
                .map(i -> order[i])
                .toArray();
    }
}
