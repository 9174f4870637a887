package org.roughcal.calibration;

import java.util.Objects;
import org.roughcal.model.Effort;
import org.roughcal.model.Model;
import org.roughcal.model.Range;
import org.roughcal.model.Resolution;
import org.roughcal.run.NumericalError;

/** Sizes the final check: the model's usual resolution, raised where the refinement saw large errors. */
final class CheckSize {
    /** The errors in vol that the check aims at. The step error is a correction, most of which is then removed. */
    private static final double SPX_NOISE = 0.0004;

    private static final double VIX_NOISE = 0.002;
    /** The lower the score, the more of it is noise. */
    private static final double VIX_NOISE_BY_SCORE = 0.0013;

    private static final double LOWEST_SCORE = 0.7;
    private static final double SPX_STEP_ERROR = 0.001;
    private static final double HEAVY_TAILS_FACTOR = 2;
    private static final Range PATHS_FACTOR = new Range(0.5, 6);
    private static final Range STEPS_FACTOR = new Range(1, 4);
    /** Both factors together, so that a crash day does not take minutes. */
    private static final double MOST_WORK_FACTOR = 6;

    private CheckSize() {}

    /** The check's resolution, given a pricing at the refinement's. Heavy tails move all quotes together, so they ask for more. */
    static Resolution of(
            Model model, Settings settings, Resolution used, Repricing seen, double score, boolean heavyTails) {
        // The complement shares no random numbers with this seed, nor with its neighbours.
        long seed = ~used.seed();
        if (settings.draft()) {
            Resolution fit = model.resolution(Effort.FIT, seed);
            return fit.withPaths(fit.paths() / 2);
        }
        Resolution check = model.resolution(Effort.CHECK, seed);
        NumericalError noise = seen.monteCarloError();
        double excess = Math.max(
                noise.spxVol() / SPX_NOISE,
                Objects.requireNonNullElse(noise.vixVol(), 0.0)
                        / Math.min(VIX_NOISE, VIX_NOISE_BY_SCORE * Math.max(score, LOWEST_SCORE)));
        double paths = PATHS_FACTOR.clamp(
                (heavyTails ? HEAVY_TAILS_FACTOR : 1) * used.paths() * excess * excess / check.paths());
        double steps = STEPS_FACTOR.clamp(used.steps() * seen.stepError().spxVol() / SPX_STEP_ERROR / check.steps());
        return new Resolution(
                (int) (check.paths() * Math.min(paths, MOST_WORK_FACTOR / steps)),
                (int) (check.steps() * steps),
                seed,
                check.grid());
    }
}
