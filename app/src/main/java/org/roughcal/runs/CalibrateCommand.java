package org.roughcal.runs;

import static org.roughcal.output.TextTable.fixed;
import static org.roughcal.output.TextTable.points;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.roughcal.environment.Environment;
import org.roughcal.files.QuoteFiles;
import org.roughcal.history.RunStore;
import org.roughcal.market.Market;
import org.roughcal.output.Json;
import org.roughcal.output.Output;
import org.roughcal.output.TextTable;
import org.roughcal.postgres.Database;
import org.roughcal.quote.QuoteSnapshot;
import org.roughcal.run.Calibration;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "calibrate", description = "Fit the models to one day's quotes, and store the runs.")
final class CalibrateCommand implements Runnable {
    @Parameters(paramLabel = "PATH", arity = "1..*", description = "Quote files, or folders of them.")
    List<Path> paths = new ArrayList<>();

    @Option(
            names = "--date",
            paramLabel = "D",
            description = "The day to pick from files of many, or the day that the files do not state.")
    @Nullable
    LocalDate date;

    @Option(names = "--no-store", description = "Use no database: store nothing, and start from no earlier day.")
    boolean noStore;

    @Mixin
    CalibrationOptions options = new CalibrationOptions();

    @Mixin
    Output output = new Output();

    @Override
    public void run() {
        Map<String, String> environment = Environment.current();
        CalibrationPlan plan = options.plan(environment);
        QuoteSnapshot snapshot = QuoteFiles.read(paths, date);
        if (noStore) {
            calibrateOnly(snapshot, plan);
            return;
        }
        try (Database database = Database.open(environment)) {
            DayResult day = new DayCalibration(new RunStore(database), plan).run(snapshot, output::progress);
            List<Outcome> outcomes = day.runs().stream()
                    .map(saved -> new Outcome(
                            saved.run().calibration(),
                            saved.key().version() + (saved.created() ? " (new)" : " (already stored)"),
                            RunJson.run(saved.run()).put("created", saved.created())))
                    .toList();
            print(snapshot.date(), outcomes, day.warnings());
        }
    }

    private void calibrateOnly(QuoteSnapshot snapshot, CalibrationPlan plan) {
        try (Computation computation = new Computation(plan, output::progress)) {
            Market market = computation.market(snapshot);
            List<Calibration> runs = plan.models().stream()
                    .map(model -> computation.calibrate(market, model, null))
                    .toList();
            List<Outcome> outcomes = runs.stream()
                    .map(run -> new Outcome(run, "not stored", RunJson.unstored(run)))
                    .toList();
            print(snapshot.date(), outcomes, DayCalibration.warnings(market, runs));
        }
    }

    private void print(LocalDate day, List<Outcome> outcomes, List<String> warnings) {
        warnings.forEach(output::warn);
        List<Calibration> runs = outcomes.stream().map(Outcome::run).toList();
        Calibration best = Collections.min(
                runs, Comparator.comparingDouble(run -> run.fit().score()));
        ObjectNode json = Json.object().put("date", day.toString()).put("bestModel", best.model());
        json.set("warnings", Json.texts(warnings));
        outcomes.stream().map(Outcome::json).forEach(json.putArray("runs")::add);
        output.result(() -> json, () -> text(outcomes, runs, best));
    }

    /** The verdict comes last, where a terminal leaves it in view. */
    private static String text(List<Outcome> outcomes, List<Calibration> runs, Calibration best) {
        List<String> sections = new ArrayList<>(List.of(RunText.expiries(runs), RunText.atmShapes(best)));
        TextTable summary = new TextTable("model", "version", "status", "score", "SPX", "VIX", "futures");
        for (Outcome outcome : outcomes) {
            Calibration run = outcome.run();
            sections.add("== " + run.model() + "\n" + RunText.headline(run));
            summary.row(
                    run.model(),
                    outcome.version(),
                    run.diagnostics().status(),
                    fixed(run.fit().score(), 2),
                    points(run.fit().spxRmse()),
                    points(run.fit().vixRmse()),
                    fixed(run.fit().futuresRmse(), 2));
        }
        sections.add("== " + best.date() + "\n" + summary + RunText.UNITS
                + (runs.size() > 1 ? "Best fit: " + best.model() + "." : ""));
        return String.join("\n", sections);
    }

    private record Outcome(Calibration run, String version, ObjectNode json) {}
}
