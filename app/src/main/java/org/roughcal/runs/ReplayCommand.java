package org.roughcal.runs;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.roughcal.calibration.Settings;
import org.roughcal.catalog.Models;
import org.roughcal.environment.Environment;
import org.roughcal.history.RunStore;
import org.roughcal.history.RunVersion;
import org.roughcal.history.StoredRun;
import org.roughcal.model.Model;
import org.roughcal.output.Json;
import org.roughcal.output.Output;
import org.roughcal.postgres.Database;
import org.roughcal.quote.QuoteSnapshot;
import org.roughcal.run.Calibration;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "replay",
        description = "Compute a stored run again from its stored quotes, and compare. Exits with 1 if it differs.")
final class ReplayCommand implements Callable<Integer> {
    @Parameters(paramLabel = RunName.LABEL, description = RunName.HELP)
    List<String> words = new ArrayList<>();

    @Option(names = "--threads", paramLabel = "N", description = "Default: one for each core.")
    int threads = Runtime.getRuntime().availableProcessors();

    @Mixin
    Output output = new Output();

    @Override
    public Integer call() {
        RunName name = RunName.one(words);
        try (Database database = Database.open(Environment.current())) {
            RunStore store = new RunStore(database);
            StoredRun stored = name.find(store);
            RunDiff diff = new RunDiff(stored.calibration(), recompute(stored.version(), store));
            ObjectNode json = Json.object().put("codeVersion", CodeVersion.current());
            json.set("stored", RunJson.version(stored.version()));
            json.setAll(diff.changesJson());
            output.result(() -> json, () -> text(stored.version(), diff));
            return diff.identical() ? ExitCode.OK : ExitCode.SOFTWARE;
        }
    }

    private Calibration recompute(RunVersion run, RunStore store) {
        QuoteSnapshot snapshot = store.snapshot(run.key()).orElseThrow();
        if (!snapshot.contentHash().equals(run.snapshotHash())) {
            throw new IllegalStateException("the stored quotes of " + run.key() + " do not match their hash");
        }
        Model model = Models.named(run.key().model());
        CalibrationPlan plan =
                new CalibrationPlan(List.of(model), Settings.of(run.settings()), run.seed(), threads, PreviousDay.NONE);
        Optional<StoredRun> previous = Optional.ofNullable(run.previous()).flatMap(store::run);
        try (Computation computation = new Computation(plan, output::progress)) {
            return computation.calibrate(
                    computation.market(snapshot),
                    model,
                    previous.map(earlier -> earlier.calibration().parameters()).orElse(null));
        }
    }

    private static String text(RunVersion run, RunDiff diff) {
        if (diff.identical()) {
            return run.key() + " is reproduced to the last bit.";
        }
        return run.key() + " is not reproduced: from is the run that roughcal " + run.codeVersion()
                + " stored, to is what " + CodeVersion.current() + " computes.\n\n" + diff.changesText();
    }
}
