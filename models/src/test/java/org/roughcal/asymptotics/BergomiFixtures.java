package org.roughcal.asymptotics;

import java.util.List;
import org.roughcal.bergomi.RoughBergomi;
import org.roughcal.market.ForwardVarianceCurve;
import org.roughcal.model.Instruments;
import org.roughcal.model.Model;
import org.roughcal.model.Prices;
import org.roughcal.model.Resolution;
import org.roughcal.run.Parameters;

abstract class BergomiFixtures {
    static final Model ONE = RoughBergomi.ONE_FACTOR;
    static final Model TWO = RoughBergomi.TWO_FACTOR;
    static final Parameters PAPER = TWO.valued(0.1, 0.5, 0.4, 1.2, 0.3, -0.4, -0.5);
    /** Like a real fit: opposed factors, and a spot with no noise of its own. */
    static final Parameters FITTED = TWO.valued(0.26, 0.57, 2, 0.75, -0.66, -0.8, -0.6);

    static final double WINDOW = Instruments.VIX_WINDOW_YEARS;
    static final Resolution SIZES = new Resolution(1 << 17, 128, 3, Resolution.Grid.GRADED);
    static final ForwardVarianceCurve FLAT = ForwardVarianceCurve.flat(0.04);
    static final ForwardVarianceCurve RISING =
            ForwardVarianceCurve.of(new double[] {0, 0.1, 0.5}, new double[] {0.022, 0.036, 0.05});

    static Model modelOf(Parameters parameters) {
        return parameters.values().containsKey("chi") ? TWO : ONE;
    }

    static Prices.Vols spx(Parameters parameters, ForwardVarianceCurve xi0, double years, double... logStrikes) {
        Instruments options = new Instruments(List.of(new Instruments.SpxExpiry(years, logStrikes)), List.of(), WINDOW);
        return modelOf(parameters)
                .pricer(options, SIZES.times(2))
                .price(parameters, xi0)
                .spx()
                .get(0);
    }

    static Prices.Vix vix(Parameters parameters, ForwardVarianceCurve xi0, double years, double... strikes) {
        Instruments options = new Instruments(List.of(), List.of(new Instruments.VixExpiry(years, strikes)), WINDOW);
        return modelOf(parameters)
                .pricer(options, SIZES)
                .price(parameters, xi0)
                .vix()
                .get(0);
    }
}
