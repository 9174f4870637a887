package org.roughcal.runs;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.roughcal.catalog.Models;
import org.roughcal.environment.Environment;
import org.roughcal.model.Model;
import picocli.CommandLine.Option;

/** A picocli mixin for the commands that calibrate. */
public final class CalibrationOptions {
    @Option(
            names = "--model",
            paramLabel = "M",
            description = "A model to fit; may be repeated. Default: ROUGHCAL_MODELS, or all but rough-bergomi.")
    private List<String> models = new ArrayList<>();

    @Option(names = "--seed", paramLabel = "N", description = "The seed of the random numbers. Default: 1.")
    private long seed = 1;

    @Option(names = "--threads", paramLabel = "N", description = "Default: one for each core.")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Option(
            names = "--settings",
            paramLabel = "FILE",
            description = "A file of key = value lines. Default: ROUGHCAL_SETTINGS.")
    private @Nullable Path settingsFile;

    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "One setting, which overrides the file.")
    private List<String> overrides = new ArrayList<>();

    @Option(
            names = "--previous-day",
            paramLabel = "MODE",
            description = "Start from the last earlier day as now stored (current), from no day (none), or as current"
                    + " except that a rerun keeps its first choice (auto, the default).")
    private PreviousDay previous = PreviousDay.AUTO;

    /** The plan that the options give, with the environment's models and settings file where they give none. */
    public CalibrationPlan plan(Map<String, String> environment) {
        Optional<Path> file = Optional.ofNullable(settingsFile)
                .or(() -> Environment.setting(environment, "ROUGHCAL_SETTINGS").map(Path::of));
        SettingLines lines = new SettingLines();
        file.ifPresent(lines::read);
        overrides.forEach(lines::override);
        return new CalibrationPlan(chosenModels(environment), lines.settings(), seed, threads, previous);
    }

    private List<Model> chosenModels(Map<String, String> environment) {
        List<String> lists = models.isEmpty()
                ? Environment.setting(environment, "ROUGHCAL_MODELS").stream().toList()
                : models;
        return lists.isEmpty()
                ? Models.defaults()
                : lists.stream()
                        .flatMap(list -> Arrays.stream(list.strip().split("[,\\s]+")))
                        .map(Models::named)
                        .toList();
    }
}
