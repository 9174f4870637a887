package org.roughcal.quadratic;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.roughcal.market.Clock;
import org.roughcal.market.ForwardVarianceCurve;
import org.roughcal.model.Instruments;
import org.roughcal.model.ModelTimes;
import org.roughcal.run.Parameters;
import org.roughcal.simulation.Fineness;
import org.roughcal.simulation.Lanes;
import org.roughcal.simulation.Scheme;
import org.roughcal.simulation.TimeGrid;

/**
 * The quadratic models' time steps, in the symbols of {@link QuadraticModel}. {@link Coefficients} works out the numbers
 * below, {@link QuadraticPaths} applies them, and {@link JumpRows} adds the jumps.
 *
 * <p>Over a step of length h, write each factor as Ȳ + Z. Here Ȳ is the mean over the step of what the past gives, and
 * Z(t) = ∫ k(t − s) dX is what arises inside it. A left-point scheme drops Z, though under a rough kernel its variance is of
 * the order h^2H, and so hardly falls with h. This scheme keeps its first effects:
 *
 * <ol>
 *   <li><b>The known part.</b> Earlier shocks count as spread evenly over their steps. For the latest step that loses
 *       variance, in proportion to its quadratic variation Q, and {@code carry} puts it back. So the step starts from
 *       P = c + Σ Ȳ² + carry · Q, plus the variance of y0 within the step.
 *   <li><b>Feedback.</b> ∫ Z² has the mean f · ∫ U, with f the mean of ∫₀ᵗ Σ k² over the step. So ∫ U has the mean
 *       h P / (1 − f) = {@code predicted} · P. That factor is set from E[∫ U] itself, which makes ξ0 exact on any grid.
 *   <li><b>Response.</b> Given the step's shock X, Z has the mean k̄ X, with k̄ the mean of ∫₀ᵗ k over the step, divided by
 *       h. So ∫ U moves by {@code response} · (2 L X + Σ k̄² X²), less the mean of that, where L = Σ k̄ Ȳ.
 *   <li><b>Skew.</b> The third moment of a martingale is 3 Cov(X, ∫ U). So the diffusion is drawn as a N + b (N² − 1) for
 *       a normal N, with the right variance and b = {@code skew} · L.
 *   <li><b>Jumps.</b> A jump x adds x (f x + 2 h L) to ∫ U directly, and the compensator of q expected jumps takes
 *       2 h L m q from it. The share jumpShare of both belongs to the jumps, and the rest to the diffusion. So one unit of
 *       direct ∫ U sets off n = jumpShare / (2m² (1 − f (1 − jumpShare))) further jumps, and every count is divided by
 *       1 + 2 n h L m. Where L is negative its terms stay with the diffusion, since a jump cannot cancel others. Either
 *       way the mean split of the variance is exact, on which the spot's own variance depends.
 * </ol>
 *
 * <p>The terms of the orders h^2H and h^(H + ½) are thereby matched in their means, and the extrapolation assumes that the
 * bias left is of the first order in h. That order is measured, not proved: see {@code ConvergenceBenchmark}. The coarse
 * level runs on the same Brownian motion and jump times, and on the {@link Fineness} of its own number of steps.
 */
final class QuadraticScheme implements Scheme {
    private final Function<Parameters, Dynamics> reader;
    private final int uniforms;
    /** Null where the paths start from rest. */
    private final @Nullable Double opening;

    QuadraticScheme(Function<Parameters, Dynamics> reader, boolean jumps) {
        this(reader, jumps ? 1 : 0, null);
    }

    private QuadraticScheme(Function<Parameters, Dynamics> reader, int uniforms, @Nullable Double opening) {
        this.reader = reader;
        this.uniforms = uniforms;
        this.opening = opening;
    }

    /** The same scheme just after a shock of that size at time zero, which the spot's returns leave out. */
    QuadraticScheme openingWith(double shock) {
        return new QuadraticScheme(reader, uniforms, shock);
    }

    @Override
    public int drivers() {
        return 1;
    }

    @Override
    public int independentNormals() {
        return 0;
    }

    @Override
    public int uniforms() {
        return uniforms;
    }

    @Override
    public Plan plan(
            Parameters parameters, ForwardVarianceCurve xi0, TimeGrid grid, int levels, Instruments instruments) {
        return plan(parameters, xi0, grid, levels, instruments, ModelTimes.of(instruments, Clock.CALENDAR));
    }

    @Override
    public Plan plan(
            Parameters parameters,
            ForwardVarianceCurve curve,
            TimeGrid grid,
            int levels,
            Instruments instruments,
            ModelTimes times) {
        Dynamics dynamics = reader.apply(parameters);
        List<Coefficients> plans = IntStream.range(0, levels)
                .mapToObj(level -> new Coefficients(
                        dynamics, curve, level == 0 ? grid : grid.coarsened(), times, instruments.vixWindowYears()))
                .toList();
        return new Plan() {
            @Override
            public double order() {
                return 1;
            }

            @Override
            public Paths newPaths() {
                return new Levels(grid, plans, opening);
            }
        };
    }

    /** The same Brownian motion on each level's grid. */
    private static final class Levels implements Paths {
        private final TimeGrid grid;
        private final List<QuadraticPaths> levels;
        /** An opening shock would give the hedge a mean. One of zero goes without too, being compared with the others. */
        private final boolean hedged;

        private final float[] coarseNormal = new float[Lanes.WIDTH];
        private final float[] coarseUniform = new float[Lanes.WIDTH];
        private final float[] scratch = new float[Lanes.WIDTH];

        Levels(TimeGrid grid, List<Coefficients> plans, @Nullable Double opening) {
            hedged = opening == null;
            this.grid = grid;
            levels = plans.stream()
                    .map(plan -> new QuadraticPaths(plan, opening == null ? 0 : opening))
                    .toList();
        }

        @Override
        public void reset() {
            levels.forEach(QuadraticPaths::reset);
        }

        @Override
        public void advance(int step, float[][] fine) {
            float[] uniform = fine[fine.length - 1];
            levels.get(0).advance(step, fine[0], uniform);
            if (levels.size() > 1) {
                int first = step - step % TimeGrid.COARSENING;
                int end = first + TimeGrid.COARSENING;
                float share = (float) Math.sqrt(grid.length(step) / (grid.time(end) - grid.time(first)));
                Lanes.FASTEST.combine(coarseNormal, step == first ? 0 : 1, coarseNormal, share, fine[0], 0);
                if (fine.length > 1) {
                    joinUniform(uniform, step - first);
                }
                if (step + 1 == end) {
                    levels.get(1).advance(step / TimeGrid.COARSENING, coarseNormal, coarseUniform);
                }
            }
        }

        /** Keeps the least u of the fine steps, then makes it uniform again as 1 − (1 − u)⁴: both levels jump alike. */
        private void joinUniform(float[] uniform, int position) {
            Lanes lanes = Lanes.FASTEST;
            lanes.min(coarseUniform, uniform, position == 0 ? uniform : coarseUniform);
            for (int joined = 1; position == TimeGrid.COARSENING - 1 && joined < TimeGrid.COARSENING; joined *= 2) {
                lanes.multiplyAdd(scratch, -1, coarseUniform, coarseUniform, coarseUniform);
                lanes.combine(coarseUniform, 1, coarseUniform, 1, scratch, 0);
            }
        }

        @Override
        public float[] logSpot(int level, float[] normal) {
            return levels.get(level).logSpot();
        }

        @Override
        public float[] integratedVariance() {
            return levels.get(0).integratedVariance();
        }

        @Override
        public float[] vix(int level, int expiry) {
            return levels.get(level).vix(expiry);
        }

        @Override
        public float @Nullable [] vixHedge(int level) {
            return hedged ? levels.get(level).vixHedge() : null;
        }
    }
}
