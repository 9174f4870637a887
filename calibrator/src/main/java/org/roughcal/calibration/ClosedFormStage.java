package org.roughcal.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import org.roughcal.market.ForwardVarianceCurve;
import org.roughcal.market.Smile;
import org.roughcal.model.Model;
import org.roughcal.run.AtmTarget;
import org.roughcal.run.Parameters;

/** Stage one: fits a model's quick ATM shapes to those of a few short expiries, from each of its starts. */
final class ClosedFormStage {
    private static final double[] WANTED_DAYS = {12, 45};
    /** Few targets cannot pin every parameter down: the rest stay near their start. */
    private static final double PULL_TO_START = 2;

    private static final int ITERATIONS = 6;

    private final Model model;
    private final ParameterSpace space;
    private final ForwardVarianceCurve xi0;
    private final List<AtmTarget> targets = new ArrayList<>();

    ClosedFormStage(Model model, ParameterSpace space, CoreQuotes core, ForwardVarianceCurve xi0) {
        this.model = model;
        this.space = space;
        this.xi0 = xi0;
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
        List<double[]> points = model.starts().stream()
                .map(space::coordinates)
                .filter(start -> BoxLeastSquares.attempt(misfit, start) != null)
                .map(start -> BoxLeastSquares.minimise(
                        misfit.pulledTo(start, PULL_TO_START), start, new double[0][], ITERATIONS, 0.01))
                .toList();
        return Refinement.ranked(points, point -> BoxLeastSquares.sumOfSquares(errors(point)));
    }

    /** The targets beside the closed forms at these parameters. */
    List<AtmTarget> targets(Parameters parameters) {
        return targets.stream()
                .map(target -> new AtmTarget(
                        target.underlying(),
                        target.expiry(),
                        target.yearsToExpiry(),
                        target.market(),
                        target.underlying().equals(AtmTargets.SPX)
                                ? model.spxShape(parameters, xi0, target.yearsToExpiry())
                                : model.vixShape(parameters, xi0, target.yearsToExpiry())))
                .toList();
    }

    /** Each error as the vol that it costs one deviation from the money, in the score's units. */
    private double[] errors(double[] point) {
        DoubleStream.Builder errors = DoubleStream.builder();
        for (AtmTarget target : targets(space.parameters(point))) {
            double unit = (target.underlying().equals(AtmTargets.SPX) ? Score.SPX_UNIT : Score.VIX_UNIT)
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
