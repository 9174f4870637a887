package org.roughcal.analytics;

import static org.roughcal.analytics.Columns.map;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.hipparchus.util.FastMath;
import org.roughcal.asymptotics.FactorMixture;
import org.roughcal.asymptotics.SpxExpansion;
import org.roughcal.asymptotics.VixLimits;
import org.roughcal.heston.SmallTimeVix;
import org.roughcal.market.AtmShape;
import org.roughcal.model.Effort;
import org.roughcal.products.ModelState;

/** The short-time limits at the money, beside their values at finite expiries. */
final class LimitAnalyses {
    private static final List<String> MODELS = List.of(Analysis.ONE_FACTOR, Analysis.TWO_FACTOR, Analysis.HESTON);
    private static final double TOLERANCE = 0.1;

    static final Analysis VIX = new Analysis(
            "vix-limits", "Short-time VIX level, skew and curvature", MODELS, List.of("expiries"), LimitAnalyses::vix);
    static final Analysis SPX = new Analysis(
            "spx-limits", "Short-time SPX level and skew", MODELS, List.of("expiries"), LimitAnalyses::spx);

    private LimitAnalyses() {}

    private static void vix(Inputs inputs, Report report) {
        ModelState state = inputs.state();
        double[] expiries = inputs.expiries(1, 7, 14, 30, 60, 91, 182);
        Exact exact = new Exact(state, inputs.resolution(state.model(), Effort.CHECK, 2 * expiries.length, 0));
        List<AtmShape> limits =
                isHeston(state) ? hestonVix(state, expiries, report) : bergomiVix(state, expiries, report);
        Comparison comparison = new Comparison(report, expiries, limits, exact.vixShapes(expiries));
        comparison.add("level", Unit.VOL, AtmShape::level);
        comparison.add("skew", Unit.PLAIN, AtmShape::skew);
        comparison.add("curvature", Unit.PLAIN, AtmShape::curvature);
    }

    private static List<AtmShape> bergomiVix(ModelState state, double[] expiries, Report report) {
        double hurst = state.parameters().get("H");
        AtmShape limit = new VixLimits(hurst, state.xi0()).of(FactorMixture.ofBergomi(state.parameters()));
        report.figure("level", "level", Unit.VOL, limit.level())
                .figure("skew", "skew", Unit.PLAIN, limit.skew())
                .figure("curvature", "curvature over T^(3H-1/2)", Unit.PLAIN, limit.curvature());
        if (hurst >= VixLimits.CURVATURE_HURST_BOUND) {
            report.warn("no curvature: its limit needs H below 1/6, but H is " + hurst);
        }
        if (state.model().name().equals(Analysis.TWO_FACTOR)) {
            double flat = VixLimits.flatCorrelation(state.parameters());
            report.figure("flatCorrelation", "rho below which the curvature is negative, if any", Unit.PLAIN, flat);
            if (state.parameters().get("rho") <= -Math.sqrt(0.5)) {
                report.warn("the limits are proved for rho above -sqrt(2)/2 = -0.707 only");
            }
        }
        return Arrays.stream(expiries)
                .mapToObj(years -> new AtmShape(
                        limit.level(), limit.skew(), limit.curvature() * FastMath.pow(years, 3 * hurst - 0.5)))
                .toList();
    }

    private static List<AtmShape> hestonVix(ModelState state, double[] expiries, Report report) {
        SmallTimeVix smile = new SmallTimeVix(state.parameters(), state.xi0());
        HestonAnalyses.addCoefficients(report, smile);
        return Arrays.stream(map(
                        expiries,
                        years -> FastMath.pow(years, state.parameters().get("H") - 0.5)))
                .mapToObj(scale ->
                        new AtmShape(smile.level(), smile.skew() * scale, 2 * smile.halfCurvature() * scale * scale))
                .toList();
    }

    private static void spx(Inputs inputs, Report report) {
        ModelState state = inputs.state();
        double[] expiries = inputs.expiries(1, 7, 30, 91, 365);
        Exact exact = new Exact(state, inputs.resolution(state.model(), Effort.FIT, expiries.length, 0));
        double level = Math.sqrt(state.xi0().variance(0));
        double skew = isHeston(state)
                ? state.parameters().get("rho") * new SmallTimeVix(state.parameters(), state.xi0()).skew()
                : SpxExpansion.of(FactorMixture.ofBergomi(state.parameters()), level, 1)
                        .skew();
        report.figure("level", "level", Unit.VOL, level).figure("skew", "skew over T^(H-1/2)", Unit.PLAIN, skew);
        List<AtmShape> limits = Arrays.stream(expiries)
                .mapToObj(years -> new AtmShape(
                        level, skew * FastMath.pow(years, state.parameters().get("H") - 0.5), Double.NaN))
                .toList();
        Comparison comparison = new Comparison(report, expiries, limits, exact.spxShapes(expiries));
        comparison.add("level", Unit.VOL, AtmShape::level);
        if (skew != 0) {
            comparison.add("skew", Unit.PLAIN, AtmShape::skew);
        }
    }

    private static boolean isHeston(ModelState state) {
        return state.model().name().equals(Analysis.HESTON);
    }

    @SuppressWarnings("ArrayRecordComponent")
    private record Comparison(Report report, double[] expiries, List<AtmShape> limits, List<Exact.Shape> exact) {
        void add(String name, Unit unit, ToDoubleFunction<AtmShape> part) {
            double[] errors = map(exact, shape -> part.applyAsDouble(shape.standardError()));
            double[] noisy = map(exact, shape -> part.applyAsDouble(shape.value()));
            double[] values = Columns.byRow(noisy, i -> Math.abs(noisy[i]) >= errors[i] ? noisy[i] : Double.NaN);
            report.table(name, "ATM " + name + " by expiry")
                    .column("t", "expiry", Unit.YEARS, expiries)
                    .column("limit", "from the limit", unit, map(limits, part))
                    .plotted()
                    .column("exact", "exact", unit, values)
                    .plotted()
                    .column("standardError", "standard error", unit, errors);
            report.explainGaps("exact " + name, values, "it is smaller than its standard error");
            report.checkRegime("the limit of the " + name, TOLERANCE, expiries, map(limits, part), values);
        }
    }
}
