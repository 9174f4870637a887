package org.roughcal.calibration;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roughcal.input.BadInputException;
import org.roughcal.market.Clock;
import org.roughcal.market.ForwardVarianceCurve;
import org.roughcal.market.Market;
import org.roughcal.market.Smile;
import org.roughcal.model.Effort;
import org.roughcal.model.Model;
import org.roughcal.model.Prices;
import org.roughcal.model.Resolution;
import org.roughcal.run.AtmTarget;
import org.roughcal.run.Belief;
import org.roughcal.run.Calibration;
import org.roughcal.run.Diagnostics;
import org.roughcal.run.Fit;
import org.roughcal.run.Parameters;
import org.roughcal.run.Stage;

/** Fits one model to one day. */
public final class Calibrator {
    /** A VIX smile whose quotes end below this many deviations says little about the call wing. */
    private static final double CALL_WING_DEVIATIONS = 1.5;
    /** The first stage's score is only reported, so few paths will do. */
    private static final int FIRST_SCORE_PATHS_DIVISOR = 32;

    private final Market market;
    private final Model model;
    private final Settings settings;
    private final long seed;
    private final Consumer<String> progress;
    private final CoreQuotes core;
    private final ParameterSpace space;
    private final Objective objective;
    private final Race race;
    private final ClosedFormStage closedForms;
    private final List<Stage> stages = new ArrayList<>();
    private long stageStart = System.nanoTime();

    private Calibrator(Market market, Model model, Settings settings, long seed, Consumer<String> progress) {
        this.market = market;
        this.model = model;
        this.settings = settings;
        this.seed = seed;
        this.progress = progress;
        core = CoreQuotes.of(market, settings);
        space = new ParameterSpace(model, settings);
        objective = new Objective(model, space, market, core, settings);
        race = new Race(objective, model.resolution(Effort.SEARCH, seed), progress);
        closedForms = new ClosedFormStage(model, space, core, objective);
    }

    /**
     * Runs the three stages on the caller's fork-join pool. The same arguments give the same result, but for the stages'
     * times, whatever the size of that pool.
     *
     * @param previousDay an earlier day's parameters, as the mean of a prior; {@link #calibrateFrom} carries more
     * @param progress takes a short line now and then, on the calling thread
     */
    public static Calibration calibrate(
            Market market,
            Model model,
            Settings settings,
            long seed,
            @Nullable Parameters previousDay,
            Consumer<String> progress) {
        return calibrateFrom(
                market, model, settings, seed, previousDay == null ? null : Prior.around(model, previousDay), progress);
    }

    /** As {@link #calibrate}, under what earlier days have taught. The run keeps that prior, which replays it. */
    public static Calibration calibrateFrom(
            Market market,
            Model model,
            Settings settings,
            long seed,
            @Nullable Belief prior,
            Consumer<String> progress) {
        return new Calibrator(market, model, settings, seed, progress).run(prior);
    }

    /** What an earlier day's run of this model says of the given day's parameters. */
    public static Belief prior(Model model, Calibration earlier, LocalDate date, Settings settings) {
        return Prior.carried(model, earlier, date);
    }

    /** Fits only the correction to ξ0 and the clock, under the given parameters. */
    public static Calibration refitCurve(
            Market market,
            Model model,
            Settings settings,
            long seed,
            Parameters parameters,
            Consumer<String> progress) {
        return calibrateFrom(market, model, settings.holding(model, parameters), seed, null, progress);
    }

    private Calibration run(@Nullable Belief prior) {
        progress.accept("fitting the closed forms");
        double[] warm = start(prior);
        List<double[]> starts = warm == null ? genericStarts() : List.of(warm);
        Objective.State seeded = objective.state(starts.get(0));
        Resolution usual = model.resolution(Effort.FIT, seed);
        Prices first = objective
                .prices(starts.get(0), usual.withPaths(usual.paths() / FIRST_SCORE_PATHS_DIVISOR))
                .quotes();
        endStage("closed-form", seeded, closedForms.targets(starts.get(0)), first);

        boolean simulated = new Repricing(core, first).monteCarloError().spxVol() > 0;
        Refinement refinement = new Refinement(model, objective, race, core, settings, seed, simulated, progress);
        Estimation estimation = new Estimation(model, space, objective, refinement, settings);
        Estimation.Result result = prior == null || warm == null
                ? estimation.alone(starts)
                : estimation.under(prior, warm, this::genericStarts);
        double[] point = result.fit().point();
        Objective.State state = objective.state(point);
        Uncertainty uncertainty =
                new Uncertainty(model, space, objective, result.fit(), result.prior(), result.noise());
        endStage(
                "refinement",
                state,
                AtmTargets.of(core, result.fit().prices()),
                result.fit().prices());

        progress.accept("checking on fresh random numbers and a finer grid");
        Clock clock = objective.clock(point);
        Resolution size = CheckSize.of(
                model,
                settings,
                refinement.resolution(),
                new Repricing(core, result.fit().prices()),
                refinement.score(result.fit()),
                refinement.hasHeavyTails(result.fit()));
        Prices prices = model.pricer(core.instruments(), size, clock).price(state.parameters(), state.xi0());
        endStage("check", state, AtmTargets.of(core, prices), prices);

        Repricing check = new Repricing(core, prices);
        Fit fit = check.fit(market, state.xi0());
        ForwardVarianceCurve modelCurve = clock.modelCurve(state.xi0());
        double horizon = clock.modelTime(core.instruments().horizonYears());
        QualityGates gates = new QualityGates(model, settings);
        gates.requireProcess(state.parameters(), modelCurve, horizon);
        Diagnostics diagnostics = gates.diagnose(
                check,
                fit,
                uncertainty.estimates(objective.residuals(point, prices)),
                objective.logCorrections(point),
                MarketScore.swaps(market, state.xi0()));
        List<String> warnings = new ArrayList<>(model.warnings(state.parameters(), modelCurve, horizon));
        if (result.released() || (prior != null && warm == null)) {
            warnings.add(
                    "the earlier days' parameters no longer fit, so this day was fitted alone and its history starts anew");
        }
        warnings.addAll(warnings(check));
        return new Calibration(
                market.date(),
                model.name(),
                settings.asMap(),
                seed,
                state.parameters(),
                state.xi0(),
                fit,
                diagnostics,
                stages,
                check.spx(),
                check.vix(),
                warnings,
                clock,
                prior,
                uncertainty.posterior(result.usualScore()));
    }

    /** The point that a belief starts from, if the model can price the day there. */
    private double @Nullable [] start(@Nullable Belief belief) {
        double[] start = belief == null ? null : objective.uncorrected(space.coordinates(belief.mean()));
        return start != null && race.canPrice(start) ? start : null;
    }

    /** The closed forms' fits, best first, and then the starts themselves, in case a few ATM targets led them astray. */
    private List<double[]> genericStarts() {
        List<double[]> starts = Stream.concat(
                        closedForms.fit().stream(), model.starts().stream().map(space::coordinates))
                .map(objective::uncorrected)
                .filter(race::canPrice)
                .toList();
        if (starts.isEmpty()) {
            throw new BadInputException(model.name() + " cannot price " + market.date()
                    + " from any start within the bounds and fixed values of the settings");
        }
        return starts;
    }

    private void endStage(String name, Objective.State state, List<AtmTarget> targets, Prices prices) {
        long now = System.nanoTime();
        stages.add(new Stage(
                name,
                state.parameters(),
                targets,
                new Repricing(core, prices).fit(market, state.xi0()).score(),
                (now - stageStart) / 1e9));
        stageStart = now;
    }

    private List<String> warnings(Repricing check) {
        List<String> warnings = new ArrayList<>();
        if (core.vix().isEmpty()) {
            warnings.add(
                    "no usable VIX quotes: fitted to SPX alone, so the model's VIX prices are not to be relied on");
        } else if (!core.hasVixOptions()) {
            warnings.add("no usable VIX options: fitted to SPX and the VIX futures alone");
        } else {
            long cut = core.vix().stream().filter(Calibrator::lacksCallWing).count();
            if (2 * cut > core.vix().size()) {
                warnings.add(cut + " of " + core.vix().size()
                        + " VIX expiries have no call wing, so the quotes do not test the model's VIX tail");
            }
        }
        if (check.worthless() > 0) {
            warnings.add("the model gives " + check.worthless()
                    + " core quotes no time value: they are scored with a vol of zero");
        }
        if (settings.draft()) {
            warnings.add("effort=draft: a short search and a coarser check");
        }
        return warnings;
    }

    private static boolean lacksCallWing(Smile smile) {
        return smile.logStrike(smile.quotes().get(smile.quotes().size() - 1))
                < CALL_WING_DEVIATIONS * smile.atmVol() * Math.sqrt(smile.yearsToExpiry());
    }
}
