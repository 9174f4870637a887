package org.roughcal.calibration;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.roughcal.model.Model;
import org.roughcal.run.Belief;

/** Stage two: a day's fit, alone or under a prior, which it weakens or lets go when the market has changed. */
final class Estimation {
    /** No score is taken for more precise than the simulations behind it. */
    private static final double SMALLEST_SCORE = 0.1;
    /** A fit from the prior that is this much worse than usual has to race against the generic starts. */
    private static final double UNUSUAL = 1.25;
    /** The weight of one day in the usual score. */
    private static final double MEMORY = 0.4;

    private static final int WEAKENINGS = 4;
    private static final double WEAKENING = 0.5;
    private static final double USUAL_PULL = 2;

    private final Model model;
    private final ParameterSpace space;
    private final Objective objective;
    private final Refinement refinement;
    private final Settings settings;

    /**
     * A fit, and the prior's residuals as they stood in the end.
     *
     * @param noise the deviation of one pool's error, by which the prior was weighed against the quotes
     * @param released whether there was a prior that had to be let go
     */
    record Result(
            Refinement.Iterate fit,
            BoxLeastSquares.Residuals prior,
            double noise,
            double usualScore,
            boolean released) {}

    Estimation(Model model, ParameterSpace space, Objective objective, Refinement refinement, Settings settings) {
        this.model = model;
        this.space = space;
        this.objective = objective;
        this.refinement = refinement;
        this.settings = settings;
    }

    Result alone(List<double[]> starts) {
        return alone(race(starts), false);
    }

    /** The generic starts are asked for only if the fit from the belief is unusually poor. */
    Result under(Belief belief, double[] start, Supplier<List<double[]>> starts) {
        double pull = settings.get(Settings.Key.PREVIOUS_PULL) / USUAL_PULL;
        if (pull == 0) {
            return alone(Stream.concat(Stream.of(start), starts.get().stream()).toList());
        }
        double limit = 1 + settings.get(Settings.Key.PREVIOUS_MAX_COST);
        double usual = belief.usualScore();
        double noise = noise(usual > 0 ? usual : refinement.score(refinement.race(List.of(start), 1, Refinement.FREE)));
        Prior chiSquare = Prior.of(model, space, belief);
        BoxLeastSquares.Residuals walls = chiSquare.walls(model, belief.mean());
        Prior prior = chiSquare.times(pull * noise);
        Refinement.Iterate held = refinement.race(List.of(start), 1, prior.and(walls));

        double[] free = refinement.descend(held, held.point(), Refinement.FREE);
        double allowed = limit * refinement.expectedScore(held, free);
        if (refinement.score(held) > allowed) {
            double[] point = held.point();
            for (int attempt = 0; attempt < WEAKENINGS && refinement.expectedScore(held, point) > allowed; attempt++) {
                prior = prior.times(WEAKENING);
                point = refinement.descend(held, point, prior.and(walls));
            }
            held = refinement.settle(refinement.iterate(point, held), prior.and(walls));
        }

        Refinement.Iterate rival = refinement.score(held) > allowed
                ? refinement.settle(refinement.iterate(free, held), Refinement.FREE)
                : held;
        if (refinement.score(rival) > UNUSUAL * usual) {
            Refinement.Iterate cold = race(starts.get());
            rival = cold.cost(Refinement.FREE) < rival.cost(Refinement.FREE) ? cold : rival;
        }
        if (refinement.score(held) > (2 * limit - 1) * refinement.score(rival)) {
            return alone(rival, true);
        }
        Refinement.Iterate fit = refinement.finish(held, prior.and(walls));
        double score = refinement.score(fit);
        return new Result(fit, prior, noise, usual > 0 ? usual + MEMORY * (score - usual) : score, false);
    }

    private Refinement.Iterate race(List<double[]> starts) {
        return refinement.race(starts, model.starts().size(), Refinement.FREE);
    }

    private Result alone(Refinement.Iterate settled, boolean released) {
        Refinement.Iterate fit = refinement.finish(settled, Refinement.FREE);
        return new Result(fit, Refinement.FREE, noise(refinement.score(fit)), refinement.score(fit), released);
    }

    private double noise(double score) {
        return Math.max(SMALLEST_SCORE, score) / Math.sqrt(objective.pools());
    }
}
