package org.roughcal.calibration;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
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
    private static final double NARROWEST = 1e-6;
    private static final double SLOPE_MOVE = 1e-7;

    private final Model model;

    private final List<ParameterSpec> free = new ArrayList<>();
    private final List<Range> bounds = new ArrayList<>();
    private final Map<String, Double> fixed = new LinkedHashMap<>();

    ParameterSpace(Model model, Settings settings) {
        this(model, parameter -> settings.bounds(model, parameter));
        model.check(parameters(coordinates(model.starts().get(0))));
    }

    private ParameterSpace(Model model, Function<ParameterSpec, Range> boundsOf) {
        this.model = model;

        for (ParameterSpec parameter : model.parameters()) {
            Range range = boundsOf.apply(parameter);
            if (range.lower() == range.upper()) {
                fixed.put(parameter.name(), range.lower());
            } else {
                free.add(parameter);
                bounds.add(range);
            }
        }
    }

    /** Every parameter over the model's own search range, whatever the settings: the yardstick of priors and errors. */
    static ParameterSpace standard(Model model) {
        return new ParameterSpace(model, ParameterSpec::usualRange);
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
        return coordinates(parameters, true);
    }

    /** The coordinates of parameters that may lie outside the bounds, where they run on in a straight line. */
    double[] unboundedCoordinates(Parameters parameters) {
        return coordinates(parameters, false);
    }

    /** The derivatives of the free parameters in the coordinates, by parameter and coordinate. */
    RealMatrix slopes(Parameters parameters) {
        double[] point = unboundedCoordinates(parameters);
        RealMatrix inverse = MatrixUtils.createRealMatrix(size(), size());
        for (int column = 0; column < size(); column++) {
            String name = free.get(column).name();
            double move = SLOPE_MOVE
                    * (bounds.get(column).upper() - bounds.get(column).lower());
            double[] moved = unboundedCoordinates(parameters.with(name, parameters.get(name) + move));
            for (int row = 0; row < size(); row++) {
                inverse.setEntry(row, column, (moved[row] - point[row]) / move);
            }
        }
        return Prior.inverse(inverse);
    }

    /** The width of each free parameter's range, which may depend on the others. */
    double[] widths(Parameters parameters) {
        Map<String, Double> settled = new LinkedHashMap<>(fixed);
        double[] widths = new double[size()];
        for (int index = 0; index < size(); index++) {
            Range range = range(index, settled);
            widths[index] = Math.max(range.upper() - range.lower(), NARROWEST);
            settled.put(free.get(index).name(), parameters.get(free.get(index).name()));
        }
        return widths;
    }

    private double[] coordinates(Parameters parameters, boolean bounded) {
        Map<String, Double> settled = new LinkedHashMap<>(fixed);
        double[] point = new double[size()];
        for (int index = 0; index < size(); index++) {
            Range range = range(index, settled);
            double given = parameters.get(free.get(index).name());
            double value = bounded ? range.clamp(given) : given;
            double share = (value - range.lower()) / Math.max(range.upper() - range.lower(), NARROWEST);
            double stretch = share * FastMath.expm1(STRETCH);
            point[index] = stretched(index) ? (share < 0 ? stretch : FastMath.log1p(stretch)) / STRETCH : share;
            point[index] = bounded ? Math.min(1, point[index]) : point[index];
            settled.put(free.get(index).name(), free.get(index).legal().clamp(value));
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
