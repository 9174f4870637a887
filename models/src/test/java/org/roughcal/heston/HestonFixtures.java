package org.roughcal.heston;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.roughcal.market.ForwardVarianceCurve;
import org.roughcal.model.Effort;
import org.roughcal.model.Instruments;
import org.roughcal.model.Model;
import org.roughcal.model.Prices;
import org.roughcal.model.Resolution;
import org.roughcal.run.Parameters;

abstract class HestonFixtures {
    static final Model MODEL = new RoughHeston();
    static final Resolution CHECK = MODEL.resolution(Effort.CHECK, 1);
    static final double WINDOW = Instruments.VIX_WINDOW_YEARS;
    static final ForwardVarianceCurve FLAT = ForwardVarianceCurve.flat(0.04);
    static final ForwardVarianceCurve RISING =
            ForwardVarianceCurve.of(new double[] {0, 0.1, 0.5, 1.2}, new double[] {0.022, 0.036, 0.05, 0.056});
    static final ForwardVarianceCurve CRASH =
            ForwardVarianceCurve.of(new double[] {0, 0.1, 0.3, 1}, new double[] {0.7, 0.4, 0.2, 0.08});

    static double[] spx(Parameters parameters, ForwardVarianceCurve xi0, double years, double... logStrikes) {
        Instruments options = new Instruments(List.of(new Instruments.SpxExpiry(years, logStrikes)), List.of(), WINDOW);
        return MODEL.pricer(options, CHECK).price(parameters, xi0).spx().get(0).values();
    }

    static Prices.Vix vix(Parameters parameters, ForwardVarianceCurve xi0, double years, double... strikes) {
        Instruments options = new Instruments(List.of(), List.of(new Instruments.VixExpiry(years, strikes)), WINDOW);
        return MODEL.pricer(options, CHECK).price(parameters, xi0).vix().get(0);
    }

    /** The curve θ + (V0 − θ) E_α(−λ t^α) of the model's textbook form. */
    static ForwardVarianceCurve meanReverting(double alpha, double lambda, double spot, double theta, double horizon) {
        MittagLeffler decay = new MittagLeffler(alpha, 1);
        double[] years = IntStream.rangeClosed(0, 3000)
                .mapToDouble(i -> horizon * i * i / 9e6)
                .toArray();
        return ForwardVarianceCurve.of(
                years,
                Arrays.stream(years)
                        .map(t -> theta + (spot - theta) * decay.atMinus(lambda * Math.pow(t, alpha)))
                        .toArray());
    }
}
