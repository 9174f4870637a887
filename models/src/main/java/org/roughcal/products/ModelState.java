package org.roughcal.products;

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

    /** What a user should know before relying on prices up to the horizon. */
    public List<String> warnings(double horizonYears) {
        return model.warnings(parameters, xi0, horizonYears);
    }
}
