package org.roughcal.catalog;

import java.util.List;
import java.util.stream.Collectors;
import org.roughcal.bergomi.RoughBergomi;
import org.roughcal.heston.RoughHeston;
import org.roughcal.input.BadInputException;
import org.roughcal.model.Model;
import org.roughcal.quadratic.QuadraticModel;

/** Every model, by name. A new model is registered here and nowhere else. */
public final class Models {
    private static final List<Model> ALL = List.of(
            RoughBergomi.ONE_FACTOR,
            RoughBergomi.TWO_FACTOR,
            new RoughHeston(),
            QuadraticModel.ROUGH_HESTON,
            QuadraticModel.TWO_FACTOR);

    private Models() {}

    /** All models. */
    public static List<Model> all() {
        return ALL;
    }

    /** The models of the end-of-day job: all but one-factor rough Bergomi, which cannot fit both markets. */
    public static List<Model> defaults() {
        return ALL.stream()
                .filter(model -> !model.equals(RoughBergomi.ONE_FACTOR))
                .toList();
    }

    /** The model of that name, in any letter case. */
    public static Model named(String name) {
        return ALL.stream()
                .filter(model -> model.name().equalsIgnoreCase(name.strip()))
                .findFirst()
                .orElseThrow(() -> new BadInputException("unknown model '" + name + "'; the models are "
                        + ALL.stream().map(Model::name).collect(Collectors.joining(", "))));
    }
}
