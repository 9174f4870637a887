package org.roughcal.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.roughcal.run.Diagnostics;
import org.roughcal.run.Estimate;
import org.roughcal.run.NumericalError;

/** Measures a checked fit against the gates of the settings. */
final class QualityGates {
    private final Settings settings;
    private final List<String> failures = new ArrayList<>();

    private QualityGates(Settings settings) {
        this.settings = settings;
    }

    static Diagnostics diagnose(Repricing check, List<Estimate> estimates, double[] logCorrections, Settings settings) {
        double correction = Math.sqrt(BoxLeastSquares.sumOfSquares(logCorrections) / logCorrections.length);
        NumericalError noise = check.monteCarloError();
        NumericalError bias = check.stepError();
        QualityGates gates = new QualityGates(settings);
        gates.atMost("the score", check.fit().score(), Settings.Key.MAX_SCORE);
        gates.atMost("the correction to xi0", correction, Settings.Key.MAX_XI0_CORRECTION);
        gates.atMost(
                "the pricing error, in score units,",
                Math.max(Score.of(noise), Score.of(bias)),
                Settings.Key.MAX_NUMERICAL_ERROR);
        gates.atLeast("SPX", check.core().spx().size(), Settings.Key.MIN_SPX_EXPIRIES);
        gates.atLeast(
                "VIX", check.core().hasVixOptions() ? check.core().vix().size() : 0, Settings.Key.MIN_VIX_EXPIRIES);
        return new Diagnostics(
                estimates,
                noise,
                bias,
                Objects.requireNonNull(Repricing.insideSpread(check.spx())),
                Repricing.insideSpread(check.vix()),
                correction,
                Arrays.stream(logCorrections).map(Math::abs).max().orElseThrow(),
                gates.failures);
    }

    private void atMost(String what, double value, Settings.Key limit) {
        if (value > settings.get(limit)) {
            failures.add(String.format(Locale.ROOT, "%s is %.2f, above %s", what, value, named(limit)));
        }
    }

    private void atLeast(String underlying, int expiries, Settings.Key limit) {
        if (expiries < settings.get(limit)) {
            failures.add(String.format(
                    Locale.ROOT, "%d %s expiries have core quotes, below %s", expiries, underlying, named(limit)));
        }
    }

    private String named(Settings.Key limit) {
        return limit.spelling() + " = " + settings.asMap().get(limit.spelling());
    }
}
