package org.roughcal.benchmarks;

import static org.roughcal.benchmarks.Timing.print;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.roughcal.calibration.Calibrator;
import org.roughcal.calibration.Settings;
import org.roughcal.catalog.Models;
import org.roughcal.files.QuoteFiles;
import org.roughcal.market.AtmShape;
import org.roughcal.market.Market;
import org.roughcal.model.Model;
import org.roughcal.run.Calibration;
import org.roughcal.surface.Markets;

/** Fits each default model to each {@code DAY...} alone, warm, with the closed-form stage and without it in turn. */
public final class ClosedFormBenchmark {
    private ClosedFormBenchmark() {}

    /** Means over the days. */
    private static final class Totals {
        private double firstSeconds;
        private double refinementSeconds;
        private double firstScore;
        private double score;

        void add(Calibration run, int days) {
            firstSeconds += run.stages().get(0).seconds() / days;
            refinementSeconds += run.stages().get(1).seconds() / days;
            firstScore += run.stages().get(0).score() / days;
            score += Objects.requireNonNull(run.fit().marketScore()) / days;
        }

        void show(String name) {
            print(
                    "%-32s first stage %.2f s, score %.1f; refinement %.2f s, market score %.3f",
                    name, firstSeconds, firstScore, refinementSeconds, score);
        }
    }

    public static void main(String[] args) {
        String[] paths =
                args.length > 0 ? args : new String[] {System.getProperty("roughcal.checkout") + "/samples/2025-06-02"};
        List<Market> days = Arrays.stream(paths)
                .map(path -> Markets.of(QuoteFiles.read(List.of(Path.of(path)), null)))
                .toList();
        for (Model model : Models.defaults()) {
            Model blind = withoutClosedForms(model);
            fit(days.get(0), model);
            Totals with = new Totals();
            Totals without = new Totals();
            for (Market day : days) {
                with.add(fit(day, model), days.size());
                without.add(fit(day, blind), days.size());
            }
            with.show(model.name());
            without.show(model.name() + ", without");
        }
    }

    private static Calibration fit(Market day, Model model) {
        return Calibrator.calibrate(day, model, Settings.defaults(), 1, null, line -> {});
    }

    /** Shapes that cost nothing and never change leave the generic starts as they are. */
    private static Model withoutClosedForms(Model model) {
        return (Model) Proxy.newProxyInstance(
                Model.class.getClassLoader(), new Class<?>[] {Model.class}, (proxy, method, arguments) -> {
                    try {
                        return method.getReturnType() == AtmShape.class
                                ? new AtmShape(0.2, 0, 0)
                                : method.invoke(model, arguments);
                    } catch (InvocationTargetException failure) {
                        throw failure.getCause();
                    }
                });
    }
}
