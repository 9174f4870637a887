package org.roughcal.calibration;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.hipparchus.util.FastMath;
import org.roughcal.model.Model;
import org.roughcal.model.ParameterSpec;
import org.roughcal.model.Range;
import org.roughcal.run.Parameters;

/**
 * A model's free parameters as coordinates between 0 and 1. A range of positive values is stretched towards its low
 * end, so that equal moves mean about as much everywhere.
 */
final class ParameterSpace {
    private static final double STRETCH = 3;

    private final Model model;

    private final List<ParameterSpec> free = new ArrayList<>();
    private final List<Range> bounds = new ArrayList<>();
    private final Map<String, Double> fixed = new LinkedHashMap<>();

    ParameterSpace(Model model, Settings settings) {
        this.model = model;

        for (ParameterSpec parameter : model.parameters()) {
            Range range = settings.bounds(model, parameter);
            if (range.lower() == range.upper()) {
                fixed.put(parameter.name(), range.lower());
            } else {
                free.add(parameter);
                bounds.add(range);
            }
        }
        model.check(parameters(coordinates(model.starts().get(0))));
    }

    int size() {
        return free.size();
    }

    /** The coordinate of a parameter, or -1 if it is fixed. */
    int indexOf(ParameterSpec parameter) {
        return free.indexOf(parameter);
    }

    /** The parameters at the leading coordinates of a point. */
    Parameters parameters(double[] point) {
        Map<String, Double> settled = new LinkedHashMap<>(fixed);
        for (int index = 0; index < size(); index++) {
            Range range = range(index, settled);
            double share =
                    stretched(index) ? FastMath.expm1(STRETCH * point[index]) / FastMath.expm1(STRETCH) : point[index];
            settled.put(free.get(index).name(), range.clamp(range.lower() + share * (range.upper() - range.lower())));
        }
        return model.valued(model.parameters().stream()
                .mapToDouble(parameter -> Objects.requireNonNull(settled.get(parameter.name())))
                .toArray());
    }

    /** The point within the bounds that is nearest to the parameters. */
    double[] coordinates(Parameters parameters) {
        Map<String, Double> settled = new LinkedHashMap<>(fixed);
        double[] point = new double[size()];
        for (int index = 0; index < size(); index++) {
            Range range = range(index, settled);
            double value = range.clamp(parameters.get(free.get(index).name()));
            double share =
                    range.upper() > range.lower() ? (value - range.lower()) / (range.upper() - range.lower()) : 0.5;
            point[index] =
                    stretched(index) ? Math.min(1, FastMath.log1p(share * FastMath.expm1(STRETCH)) / STRETCH) : share;
            settled.put(free.get(index).name(), value);
        }
        return point;
    }

    private boolean stretched(int index) {
        return bounds.get(index).lower() >= 0;
    }

    private Range range(int index, Map<String, Double> settled) {
        Range legal = model.legalRange(free.get(index), settled);
        Range useful = model.searchRange(free.get(index), settled);
        Range given = bounds.get(index);
        return new Range(legal.clamp(given.clamp(useful.lower())), legal.clamp(given.clamp(useful.upper())));
    }
}
