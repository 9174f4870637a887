package org.roughcal.jobs;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.roughcal.calibration.Settings;
import org.roughcal.catalog.Models;
import org.roughcal.cli.Cli;
import org.roughcal.files.QuoteFiles;
import org.roughcal.quote.QuoteSnapshot;
import org.roughcal.runs.CalibrationPlan;
import org.roughcal.runs.PreviousDay;

/** Sample days cut to their first months, and the cheapest way to calibrate them. */
final class Days {
    static final LocalDate MONDAY = LocalDate.parse("2025-06-02");
    static final LocalDate TUESDAY = MONDAY.plusDays(1);
    static final LocalDate WEDNESDAY = MONDAY.plusDays(2);
    static final String MODEL = "rough-bergomi";
    static final CalibrationPlan PLAN = new CalibrationPlan(
            List.of(Models.named(MODEL)), Settings.of(Map.of("effort", "draft")), 1, 2, PreviousDay.AUTO);

    private Days() {}

    /** Writes the day as one file of the folder. */
    static Path write(Path folder, LocalDate date) {
        try {
            Files.createDirectories(folder);
            return Files.write(
                    folder.resolve("quotes-" + date.getDayOfMonth() + ".csv"),
                    Stream.concat(lines(date, "spx.csv"), lines(date, "vix.csv").skip(1))
                            .toList());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Raises the ask of the file's first quote. */
    static Path correct(Path file) throws IOException {
        List<String> lines = Files.readAllLines(file);
        int ask = lines.get(1).lastIndexOf(',') + 1;
        lines.set(
                1,
                lines.get(1).substring(0, ask)
                        + (Double.parseDouble(lines.get(1).substring(ask)) + 1));
        return Files.write(file, lines);
    }

    static QuoteSnapshot read(Path file) {
        return QuoteFiles.read(List.of(file), null);
    }

    /** A command's arguments, followed by those that give {@link #PLAN}. */
    static Object[] cheaply(Object... command) {
        return Stream.concat(Stream.of(command), Stream.of("--model", MODEL, "--set", "effort=draft"))
                .toArray();
    }

    private static Stream<String> lines(LocalDate date, String file) throws IOException {
        return Files.readAllLines(Cli.CHECKOUT.resolve("samples/" + date).resolve(file)).stream()
                .filter(line -> line.startsWith("date") || line.split(",")[2].compareTo("2025-07-20") < 0);
    }
}
