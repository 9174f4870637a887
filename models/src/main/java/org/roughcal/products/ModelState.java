package org.roughcal.products;

import java.util.Arrays;
import java.util.List;
import org.roughcal.market.ForwardVarianceCurve;
import org.roughcal.model.Model;
import org.roughcal.run.Parameters;

/** All that prices depend on: a model, parameters that it accepts, and a curve. */
public record ModelState(Model model, Parameters parameters, ForwardVarianceCurve xi0) {
    /** The same state on the nearest curve that the model can match up to the horizon. */
    public ModelState attainable(double horizonYears) {
        return new ModelState(model, parameters, model.attainable(parameters, xi0, horizonYears));
    }

    /** The largest share by which {@link #attainable} raises the curve. */
    public double lift(double horizonYears) {
        ForwardVarianceCurve lifted = attainable(horizonYears).xi0;
        return Arrays.stream(lifted.years())
                .map(time -> lifted.variance(time) / xi0.variance(time) - 1)
                .max()
                .orElse(0);
    }

    /** What a user should know before relying on prices up to the horizon. */
    public List<String> warnings(double horizonYears) {
        return model.warnings(parameters, xi0, horizonYears);
    }
}
