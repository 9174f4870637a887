package org.roughcal.quadratic;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.hipparchus.special.Gamma;
import org.hipparchus.util.FastMath;
import org.roughcal.market.AtmShape;
import org.roughcal.market.ForwardVarianceCurve;
import org.roughcal.model.CurveResponse;
import org.roughcal.model.Effort;
import org.roughcal.model.Instruments;
import org.roughcal.model.Model;
import org.roughcal.model.ModelTimePricer;
import org.roughcal.model.ParameterSpec;
import org.roughcal.model.Pricer;
import org.roughcal.model.Prices;
import org.roughcal.model.Range;
import org.roughcal.model.Resolution;
import org.roughcal.model.Shocks;
import org.roughcal.run.Parameters;
import org.roughcal.simulation.MonteCarlo;

/**
 * The quadratic models, priced by one simulation for SPX and VIX.
 *
 * <pre>
 * U = c + Y1² + Y2²,   Yᵢ(t) = yᵢ(t) + ∫ kᵢ(t − s) dX(s),   y1 = y0 cos(angle),   y2 = y0 sin(angle)
 * k1(t) = nu t^(H − ½) exp(−lambda t) / Γ(H + ½),   k2(t) = nu2 exp(−lambda2 t)
 * dX = √(U − J) dW + jumps − their mean,   J = jumpShare (U − c) + floorJumpShare c
 * d ln S = −√(U − J) dW − spotJump · jumps + the drift that makes S a martingale
 * </pre>
 *
 * <p>The shock X has variance rate U, of which J arrives as upward jumps of exponential size with mean m = jumpSize, so at
 * the rate J / 2m². The log contract's variance rate, which ξ0 and VIX measure, is
 * V = U − J (1 − spotJump² / (1 + spotJump m)). It is affine in U, and E[U] = c + y0² + (k1² + k2²) ∗ E[U], so ξ0 fixes the
 * starting curve y0, and VIX² is a quadratic form in the past. Quadratic rough Heston has no second factor and no jumps.
 *
 * <p>{@link QuadraticScheme} derives the time steps, {@link StartingCurve} solves for y0, and {@link VixForm} integrates
 * over the VIX window.
 */
public final class QuadraticModel implements Model {
    private static final ParameterSpec FLOOR =
            new ParameterSpec("c", "lowest variance", new Range(0, 1), new Range(0.0001, 0.1));

    /** {@code quadratic-rough-heston}: Gatheral, Jusselin and Rosenbaum's model, with Bourgey and Gatheral's kernel. */
    public static final Model ROUGH_HESTON = new QuadraticModel(
            "quadratic-rough-heston",
            "Quadratic rough Heston: variance is the square of a rough average of past returns",
            List.of(
                    new ParameterSpec("H", "roughness", new Range(0.01, 0.5), new Range(0.02, 0.5)),
                    new ParameterSpec("nu", "vol of vol", new Range(0, 20), new Range(0, 20)),
                    new ParameterSpec(
                            "lambda", "speed at which past returns are forgotten", new Range(0, 500), new Range(0, 50)),
                    FLOOR),
            new double[][] {{0.07, 0.55, 5, 0.005}, {0.2, 0.9, 2, 0.005}},
            parameters -> new Dynamics(
                    List.of(new Dynamics.Factor(
                            parameters.get("H"), parameters.get("nu"), parameters.get("lambda"), 1)),
                    parameters.get("c"),
                    Jumps.NONE));

    /** {@code quadratic-2f}: a rough factor, a Markov factor, and jumps in the shock that drives both. */
    public static final Model TWO_FACTOR = new QuadraticModel(
            "quadratic-2f",
            "Two-factor quadratic: squares of a rough and a fast average of past returns, with jumps",
            List.of(
                    new ParameterSpec("H", "roughness of the slow factor", new Range(0.01, 0.5), new Range(0.03, 0.5)),
                    new ParameterSpec("nu", "vol of vol of the slow factor", new Range(0, 20), new Range(0, 20)),
                    new ParameterSpec(
                            "lambda", "speed at which the slow factor forgets", new Range(0, 500), new Range(0, 15)),
                    new ParameterSpec("nu2", "vol of vol of the fast factor", new Range(0, 20), new Range(0.2, 8)),
                    new ParameterSpec(
                            "lambda2", "speed at which the fast factor forgets", new Range(0, 500), new Range(4, 100)),
                    new ParameterSpec(
                            "angle",
                            "split of the starting curve between the factors",
                            new Range(-Math.PI, Math.PI),
                            new Range(-0.8, 0.8)),
                    new ParameterSpec("c", "lowest variance of the shock", new Range(0, 1), new Range(0, 0.3)),
                    new ParameterSpec(
                            "jumpSize",
                            "mean size of a jump in the shock",
                            new Range(0.005, 0.5),
                            new Range(0.06, 0.4)),
                    new ParameterSpec(
                            "jumpShare",
                            "share of the factors' squares that arrives as jumps",
                            new Range(0, 0.8),
                            new Range(0, 0.8)),
                    new ParameterSpec(
                            "floorJumpShare", "share of c that arrives as jumps", new Range(0, 1), new Range(0, 1)),
                    new ParameterSpec(
                            "spotJump", "fall of the spot for each unit of jump", new Range(0, 1), new Range(0.05, 1))),
            new double[][] {
                {0.2, 0.58, 0.5, 2.4, 30, 0.15, 0.02, 0.12, 0.3, 0.9, 0.23},
                {0.4, 1.1, 1, 3, 35, 0.1, 0.03, 0.16, 0.15, 0.7, 0.6}
            },
            parameters -> new Dynamics(
                    List.of(
                            new Dynamics.Factor(
                                    parameters.get("H"),
                                    parameters.get("nu"),
                                    parameters.get("lambda"),
                                    FastMath.cos(parameters.get("angle"))),
                            new Dynamics.Factor(
                                    0.5,
                                    parameters.get("nu2"),
                                    parameters.get("lambda2"),
                                    FastMath.sin(parameters.get("angle")))),
                    parameters.get("c"),
                    new Jumps(
                            parameters.get("jumpSize"),
                            parameters.get("jumpShare"),
                            parameters.get("floorJumpShare"),
                            parameters.get("spotJump"))));

    /** No market has needed a kernel whose undamped square integrates to one sooner than this. */
    private static final double SHORTEST_DOUBLING_YEARS = 0.02;

    private static final Resolution SHAPE_RESOLUTION = new Resolution(2048, 12, 1, Resolution.Grid.COARSE);

    private final String name;
    private final String description;
    private final List<ParameterSpec> parameters;
    private final double[][] starts;
    private final Function<Parameters, Dynamics> reader;
    private final QuadraticScheme scheme;

    QuadraticModel(
            String name,
            String description,
            List<ParameterSpec> parameters,
            double[][] starts,
            Function<Parameters, Dynamics> reader) {
        this.name = name;
        this.description = description;
        this.parameters = parameters;
        this.starts = starts;
        this.reader = given -> {
            check(given);
            return reader.apply(given);
        };
        scheme = new QuadraticScheme(
                this.reader, reader.apply(valued(starts[0])).jumps().present());
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public String description() {
        return description;
    }

    @Override
    public List<ParameterSpec> parameters() {
        return parameters;
    }

    /** The fit all but fixes the integral of k², so ν is searched as a share of the one at which that is too large. */
    @Override
    public Range searchRange(ParameterSpec parameter, Map<String, Double> settled) {
        Double hurst = parameter.name().equals("nu") ? settled.get("H") : null;
        if (hurst == null) {
            return parameter.legal();
        }
        return new Range(
                0, Math.sqrt(2 * hurst) * Gamma.gamma(hurst + 0.5) / FastMath.pow(SHORTEST_DOUBLING_YEARS, hurst));
    }

    @Override
    public List<Parameters> starts() {
        return Arrays.stream(starts).map(this::valued).toList();
    }

    @Override
    public ForwardVarianceCurve attainable(Parameters parameters, ForwardVarianceCurve xi0, double horizonYears) {
        return StartingCurve.lifted(reader.apply(parameters), xi0, horizonYears);
    }

    @Override
    public ForwardVarianceCurve attainableWithRoom(
            Parameters parameters, ForwardVarianceCurve xi0, double horizonYears) {
        return StartingCurve.withRoom(reader.apply(parameters), xi0, horizonYears);
    }

    @Override
    public AtmShape spxShape(Parameters parameters, ForwardVarianceCurve xi0, double yearsToExpiry) {
        double spacing = 0.5 * Math.sqrt(xi0.totalVariance(yearsToExpiry));
        double[] logStrikes = {-spacing, 0, spacing};
        Instruments options = new Instruments(
                List.of(new Instruments.SpxExpiry(yearsToExpiry, logStrikes)), List.of(), Instruments.VIX_WINDOW_YEARS);
        return parabola(
                logStrikes, quickPrices(options, parameters, xi0).spx().get(0).values());
    }

    @Override
    public AtmShape vixShape(Parameters parameters, ForwardVarianceCurve xi0, double yearsToExpiry) {
        double level = 100 * Math.sqrt(xi0.meanVariance(yearsToExpiry, yearsToExpiry + Instruments.VIX_WINDOW_YEARS));
        double spacing = 0.5 * Math.sqrt(yearsToExpiry);
        // The future lies a little under the root of the expected VIX².
        double[] strikes = DoubleStream.of(-1.5, -0.5, 0.5)
                .map(step -> level * FastMath.exp(step * spacing))
                .toArray();
        Instruments options = new Instruments(
                List.of(), List.of(new Instruments.VixExpiry(yearsToExpiry, strikes)), Instruments.VIX_WINDOW_YEARS);
        Prices.Vix prices = quickPrices(options, parameters, xi0).vix().get(0);
        return parabola(
                Arrays.stream(strikes)
                        .map(strike -> FastMath.log(strike / prices.future()))
                        .toArray(),
                prices.vols().values());
    }

    /** No expansion holds at the vol of vol of real fits, but a dozen steps of this scheme already do. */
    private Prices quickPrices(Instruments options, Parameters parameters, ForwardVarianceCurve xi0) {
        return pricer(options, SHAPE_RESOLUTION).price(parameters, attainable(parameters, xi0, options.horizonYears()));
    }

    /** The shape at zero of the parabola through three equally spaced points. */
    private static AtmShape parabola(double[] logStrikes, double[] vols) {
        double spacing = logStrikes[1] - logStrikes[0];
        double slope = (vols[2] - vols[0]) / (2 * spacing);
        double curvature = (vols[0] - 2 * vols[1] + vols[2]) / (spacing * spacing);
        double centre = logStrikes[1];
        return new AtmShape(
                vols[1] - centre * (slope - 0.5 * curvature * centre), slope - curvature * centre, curvature);
    }

    @Override
    public Resolution resolution(Effort effort, long seed) {
        return switch (effort) {
            case SEARCH -> new Resolution(4096, 32, seed, Resolution.Grid.COARSE);
            case FIT -> new Resolution(1 << 18, 64, seed, Resolution.Grid.GRADED);
            case CHECK -> new Resolution(1 << 19, 160, seed, Resolution.Grid.GRADED);
        };
    }

    @Override
    public CurveResponse curveResponse(
            Parameters parameters, ForwardVarianceCurve xi0, double horizonYears, double spanYears) {
        check(parameters);
        return new QuadraticResponse(reader.apply(parameters), xi0, horizonYears, spanYears);
    }

    @Override
    public Pricer pricer(Instruments instruments, Resolution resolution) {
        return MonteCarlo.pricer(scheme, instruments, resolution);
    }

    @Override
    public ModelTimePricer modelTimePricer(Instruments instruments, Resolution resolution) {
        return MonteCarlo.modelTimePricer(scheme, instruments, resolution);
    }

    @Override
    public double varianceSwap(Parameters parameters, ForwardVarianceCurve xi0, double yearsToExpiry) {
        return reader.apply(parameters).squaredReturns(xi0.meanVariance(0, yearsToExpiry));
    }

    @Override
    public Optional<Shocks> shocks(
            Parameters parameters,
            ForwardVarianceCurve xi0,
            double spotVariance,
            Instruments instruments,
            Resolution resolution) {
        return Optional.of(QuadraticShocks.of(
                reader.apply(parameters),
                spotVariance,
                instruments,
                opening -> MonteCarlo.pricer(scheme.openingWith(opening), instruments, resolution)
                        .price(parameters, xi0)));
    }

    @Override
    public double[][] realisedVariances(
            Parameters parameters, ForwardVarianceCurve xi0, double yearsToExpiry, Resolution resolution) {
        return MonteCarlo.realisedVariances(scheme, parameters, xi0, yearsToExpiry, resolution);
    }
}
