package org.roughcal.report;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.roughcal.output.TextTable;

/** Lays out a small line chart for the template to write as SVG: mail programs run no scripts. */
final class Plot {
    private static final double LEFT = 44;
    private static final double RIGHT = 450;
    private static final double TOP = 8;
    private static final double BOTTOM = 200;
    private static final int ROUGH_TICKS = 6;

    private final String title;
    private final String xLabel;
    private final String yLabel;
    private final List<Series> series = new ArrayList<>();

    /** A value at x, or an interval from low to high. */
    record Point(double x, double low, double high) {
        Point(double x, double y) {
            this(x, y, y);
        }
    }

    /** How a series is drawn. The template's style sheet has a class of each name. */
    enum Style {
        LINE,
        DASHED,
        BARS,
        DOTS
    }

    private record Series(String label, String colour, Style style, List<Point> points) {}

    private record Scale(double min, double max, double start, double end) {
        static Scale around(DoubleSummaryStatistics values, double start, double end) {
            double margin =
                    Math.max(0.04 * (values.getMax() - values.getMin()), 0.01 * Math.abs(values.getMax()) + 1e-9);
            return new Scale(values.getMin() - margin, values.getMax() + margin, start, end);
        }

        String pixel(double value) {
            return TextTable.fixed(start + (value - min) / (max - min) * (end - start), 1);
        }

        /** Ticks at multiples of 1, 2 or 5 times a power of ten. */
        List<Map<String, String>> ticks() {
            double rough = (max - min) / ROUGH_TICKS;
            double power = StrictMath.pow(10, Math.floor(StrictMath.log10(rough)));
            double step = power * (rough <= 1.4 * power ? 1 : rough <= 3 * power ? 2 : rough <= 7 * power ? 5 : 10);
            int decimals = (int) Math.max(0, Math.ceil(-StrictMath.log10(step) - 1e-9));
            List<Map<String, String>> ticks = new ArrayList<>();
            for (double multiple = Math.ceil(min / step); multiple * step <= max; multiple++) {
                ticks.add(
                        Map.of("at", pixel(multiple * step), "text", TextTable.fixed(multiple * step + 0.0, decimals)));
            }
            return ticks;
        }
    }

    Plot(String title, String xLabel, String yLabel) {
        this.title = title;
        this.xLabel = xLabel;
        this.yLabel = yLabel;
    }

    Plot add(String label, String colour, Style style, List<Point> points) {
        if (!points.isEmpty()) {
            series.add(new Series(label, colour, style, points));
        }
        return this;
    }

    /** The template's data. The plot must have a point. */
    Map<String, Object> layout() {
        DoubleSummaryStatistics heights = range(Point::low);
        heights.combine(range(Point::high));
        Scale x = Scale.around(range(Point::x), LEFT, RIGHT);
        Scale y = Scale.around(heights, BOTTOM, TOP);
        List<Map<String, String>> drawn = series.stream()
                .map(one -> Map.of(
                        "label", one.label(),
                        "colour", one.colour(),
                        "style", one.style().name().toLowerCase(Locale.ROOT),
                        "path", path(one, x, y)))
                .toList();
        return Map.of(
                "title", title, "xLabel", xLabel, "yLabel", yLabel, "xTicks", x.ticks(), "yTicks", y.ticks(), "series",
                drawn);
    }

    private DoubleSummaryStatistics range(ToDoubleFunction<Point> coordinate) {
        return series.stream()
                .flatMap(one -> one.points().stream())
                .mapToDouble(coordinate)
                .summaryStatistics();
    }

    private static String path(Series one, Scale x, Scale y) {
        boolean joined = one.style() == Style.LINE || one.style() == Style.DASHED;
        return one.points().stream()
                .map(point ->
                        x.pixel(point.x()) + " " + y.pixel(point.low()) + (joined ? "" : "V" + y.pixel(point.high())))
                .collect(Collectors.joining(joined ? "L" : "M", "M", ""));
    }
}
