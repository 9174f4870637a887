package org.roughcal.run;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.roughcal.input.BadInputException;

/** A model's parameter values by name, in the model's own order. */
public record Parameters(Map<String, Double> values) {
    public Parameters {
        values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
    }

    /** The named value, which must be there. */
    public double get(String name) {
        Double value = values.get(name);
        if (value == null) {
            throw new BadInputException("parameter " + name + " is missing");
        }
        return value;
    }

    /** A copy with one value set. */
    public Parameters with(String name, double value) {
        Map<String, Double> changed = new LinkedHashMap<>(values);
        changed.put(name, value);
        return new Parameters(changed);
    }
}
