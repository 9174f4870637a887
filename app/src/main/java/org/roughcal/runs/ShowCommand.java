package org.roughcal.runs;

import com.fasterxml.jackson.databind.node.ArrayNode;
import java.util.ArrayList;
import java.util.List;
import org.roughcal.environment.Environment;
import org.roughcal.history.RunStore;
import org.roughcal.history.RunSummary;
import org.roughcal.history.RunVersion;
import org.roughcal.history.StoredRun;
import org.roughcal.output.Json;
import org.roughcal.output.Output;
import org.roughcal.output.TextTable;
import org.roughcal.postgres.Database;
import org.roughcal.run.Calibration;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "show", description = "Show one stored run: by default the last day's best, in its official version.")
final class ShowCommand implements Runnable {
    @Parameters(paramLabel = RunName.LABEL, description = RunName.HELP)
    List<String> words = new ArrayList<>();

    @Option(names = "--versions", description = "List all versions of that day and model instead.")
    boolean versions;

    @Mixin
    Output output = new Output();

    @Override
    public void run() {
        RunName name = RunName.one(words);
        try (Database database = Database.open(Environment.current())) {
            RunStore store = new RunStore(database);
            StoredRun run = name.find(store);
            if (versions) {
                list(store.versions(run.key().date(), run.key().model()));
            } else {
                output.result(() -> RunJson.run(run), () -> text(run));
            }
        }
    }

    private void list(List<RunVersion> all) {
        ArrayNode json = Json.array();
        StringBuilder text = new StringBuilder(
                RunText.history(all.stream().map(RunVersion::summary).toList()));
        for (RunVersion version : all) {
            json.add(RunJson.version(version));
            text.append("\nVersion " + version.key().version() + "\n" + RunText.provenance(version));
        }
        output.result(() -> json, text::toString);
    }

    private static String text(StoredRun run) {
        RunSummary summary = run.version().summary();
        Calibration calibration = run.calibration();
        TextTable settings = new TextTable("setting", "value");
        calibration.settings().forEach(settings::row);
        StringBuilder warnings = new StringBuilder();
        calibration.warnings().forEach(warning -> warnings.append("Warning: " + warning + "\n"));
        return String.join(
                "\n",
                run.key() + " (" + RunText.standing(summary) + "): " + summary.status() + ", score "
                        + TextTable.fixed(summary.fit().score(), 2),
                RunText.provenance(run.version()) + warnings,
                RunText.headline(calibration) + RunText.UNITS,
                RunText.expiries(List.of(calibration)),
                RunText.atmShapes(calibration),
                settings.toString());
    }
}
