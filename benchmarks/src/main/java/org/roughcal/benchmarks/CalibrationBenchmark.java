package org.roughcal.benchmarks;

import static org.roughcal.benchmarks.Timing.print;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.roughcal.catalog.Models;
import org.roughcal.model.Model;

/** Times whole {@code calibrate --no-store} processes in a 1 GB heap, on a sample day or on the given path and flags. */
public final class CalibrationBenchmark {
    private static final int RUNS = 3;

    private CalibrationBenchmark() {}

    public static void main(String[] args) {
        Path checkout = Path.of(System.getProperty("roughcal.checkout"));
        List<String> command =
                new ArrayList<>(List.of(checkout.resolve("roughcal").toString(), "calibrate", "--no-store", "--json"));
        command.addAll(
                args.length > 0
                        ? List.of(args)
                        : List.of(checkout.resolve("samples/2025-06-02").toString()));
        // This run may build the package and record the classes to share.
        run(command, "--model", "rough-bergomi");
        for (Model model : Models.defaults()) {
            print("%s: %.1f s", model.name(), Timing.medianSeconds(RUNS, () -> run(command, "--model", model.name())));
        }
        print("All default models: %.1f s", Timing.medianSeconds(1, () -> run(command)));
        print("Targets on a full day: rough-bergomi-2f 10 s, rough-heston 5 s, quadratic-2f 20 s, all 45 s");
    }

    private static void run(List<String> command, String... flags) {
        ProcessBuilder builder = new ProcessBuilder(
                        Stream.concat(command.stream(), Stream.of(flags)).toList())
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.DISCARD);
        builder.environment().put("JAVA_OPTS", "-Xmx1g");
        try {
            if (builder.start().onExit().join().exitValue() != 0) {
                throw new IllegalStateException("This failed: " + String.join(" ", builder.command()));
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
