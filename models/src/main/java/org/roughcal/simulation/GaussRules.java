package org.roughcal.simulation;

import java.util.Arrays;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.HermiteRuleFactory;
import org.hipparchus.analysis.integration.gauss.LaguerreRuleFactory;
import org.hipparchus.analysis.integration.gauss.LegendreRuleFactory;
import org.hipparchus.util.Pair;

/** Gaussian quadratures. Hipparchus's own factory first sets up decimal arithmetic, which slows every start. */
public final class GaussRules {
    private GaussRules() {}

    /** Over the interval from 0 to 1. */
    public static GaussIntegrator legendre(int size) {
        Pair<double[], double[]> rule = new LegendreRuleFactory().getRule(size);
        return new GaussIntegrator(
                Arrays.stream(rule.getFirst()).map(point -> 0.5 * point + 0.5).toArray(),
                Arrays.stream(rule.getSecond()).map(weight -> 0.5 * weight).toArray());
    }

    /** Against exp(−x²). */
    public static GaussIntegrator hermite(int size) {
        return new GaussIntegrator(new HermiteRuleFactory().getRule(size));
    }

    /** Against exp(−x), from zero. */
    public static GaussIntegrator laguerre(int size) {
        return new GaussIntegrator(new LaguerreRuleFactory().getRule(size));
    }
}
