package org.roughcal.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import org.hipparchus.util.MathArrays;
import org.roughcal.market.AtmShape;
import org.roughcal.market.Smile;
import org.roughcal.model.Model;
import org.roughcal.run.AtmTarget;

/** Stage one: fits a model's quick ATM shapes to those of a few short expiries, from each of its starts. */
final class ClosedFormStage {
    private static final double[] WANTED_DAYS = {12, 45};
    /** Few targets cannot pin every parameter down: the rest stay near their start. */
    private static final double PULL_TO_START = 2;

    private static final int ITERATIONS = 2;

    private final Model model;
    private final ParameterSpace space;
    private final Objective objective;
    private final List<AtmTarget> targets = new ArrayList<>();

    ClosedFormStage(Model model, ParameterSpace space, CoreQuotes core, Objective objective) {
        this.model = model;
        this.space = space;
        this.objective = objective;
        addTargets(AtmTargets.SPX, core.spx());
        if (core.hasVixOptions()) {
            addTargets(AtmTargets.VIX, core.vix());
        }
    }

    private void addTargets(String underlying, List<Smile> smiles) {
        Arrays.stream(WANTED_DAYS)
                .mapToObj(days -> Collections.min(
                        smiles, Comparator.comparingDouble(smile -> Math.abs(smile.yearsToExpiry() * 365 - days))))
                .distinct()
                .forEach(smile -> targets.add(AtmTargets.target(underlying, smile, AtmTargets.ofMarket(smile))));
    }

    /** The coordinates that each start leads to, best first, without repeats. */
    List<double[]> fit() {
        BoxLeastSquares.Residuals misfit = this::errors;
        List<double[]> points = model.starts().parallelStream()
                .map(space::coordinates)
                .filter(start -> BoxLeastSquares.attempt(misfit, start) != null)
                .map(start -> BoxLeastSquares.minimise(
                        misfit.and(point -> MathArrays.scale(PULL_TO_START, MathArrays.ebeSubtract(point, start))),
                        start,
                        ITERATIONS,
                        0.03,
                        0))
                .toList();
        return Race.ranked(points, misfit);
    }

    /** The targets beside the closed forms, at these coordinates of the parameters. */
    List<AtmTarget> targets(double[] coordinates) {
        Objective.State state = objective.state(objective.uncorrected(coordinates));
        return targets.stream()
                .map(target -> new AtmTarget(
                        target.underlying(),
                        target.expiry(),
                        target.yearsToExpiry(),
                        target.market(),
                        shape(state, target)))
                .toList();
    }

    /** The model's shape in its own time, as calendar vols. It neglects the clock within the VIX window. */
    private AtmShape shape(Objective.State state, AtmTarget target) {
        double time = ClockFit.time(target.yearsToExpiry(), state.modelCurve(), state.xi0());
        AtmShape own = target.underlying().equals(AtmTargets.SPX)
                ? model.spxShape(state.parameters(), state.modelCurve(), time)
                : model.vixShape(state.parameters(), state.modelCurve(), time);
        double scale = Math.sqrt(time / target.yearsToExpiry());
        return new AtmShape(scale * own.level(), scale * own.skew(), scale * own.curvature());
    }

    /** Each error as the vol that it costs one deviation from the money, in the score's units. */
    private double[] errors(double[] point) {
        DoubleStream.Builder errors = DoubleStream.builder();
        for (AtmTarget target : targets(point)) {
            double unit = (target.underlying().equals(AtmTargets.SPX) ? MarketScore.SPX_UNIT : MarketScore.VIX_UNIT)
                    * Math.sqrt(WANTED_DAYS.length);
            double deviation = target.market().level() * Math.sqrt(target.yearsToExpiry());
            // The level counts half, because the next stage may still correct ξ0.
            errors.add(0.5 * (target.model().level() - target.market().level()) / unit);
            errors.add((target.model().skew() - target.market().skew()) * deviation / unit);
            errors.add((target.model().curvature() - target.market().curvature()) * deviation * deviation / (2 * unit));
        }
        return errors.build().toArray();
    }
}
