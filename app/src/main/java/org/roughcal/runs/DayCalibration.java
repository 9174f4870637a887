package org.roughcal.runs;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jooq.DSLContext;
import org.roughcal.history.NewRun;
import org.roughcal.history.RunStore;
import org.roughcal.history.RunVersion;
import org.roughcal.history.SavedRun;
import org.roughcal.history.StoredRun;
import org.roughcal.market.Market;
import org.roughcal.model.Model;
import org.roughcal.quote.QuoteSnapshot;
import org.roughcal.run.Calibration;

/** The main job, wherever the quotes came from: builds the market, fits each model and stores the runs together. */
public final class DayCalibration {
    private final RunStore store;
    private final CalibrationPlan plan;

    public DayCalibration(RunStore store, CalibrationPlan plan) {
        this.store = store;
        this.plan = plan;
    }

    /** Calibrates and stores one day, all or nothing. */
    public DayResult run(QuoteSnapshot snapshot, Consumer<String> progress) {
        return run(snapshot, progress, (transaction, saved) -> {});
    }

    /**
     * Calibrates and stores one day, all or nothing.
     *
     * @param beforeCommit runs last inside the one transaction; if it throws, nothing is stored
     * @throws java.util.concurrent.CancellationException if the thread is interrupted while it calibrates
     */
    public DayResult run(
            QuoteSnapshot snapshot, Consumer<String> progress, BiConsumer<DSLContext, List<SavedRun>> beforeCommit) {
        String hash = snapshot.contentHash();
        List<NewRun> runs = new ArrayList<>();
        Market market;
        try (Computation computation = new Computation(plan, progress)) {
            market = computation.market(snapshot);
            for (Model model : plan.models()) {
                Optional<RunVersion> previous = previous(hash, snapshot.date(), model);
                previous.ifPresent(run -> progress.accept(model.name() + ": starting from " + run.key()));
                Calibration calibration = computation.calibrate(
                        market,
                        model,
                        previous.map(run -> run.summary().parameters()).orElse(null));
                runs.add(new NewRun(calibration, previous.map(RunVersion::key).orElse(null), CodeVersion.current()));
            }
        }
        List<SavedRun> saved = store.save(snapshot, market, runs, beforeCommit);
        List<String> warnings = new ArrayList<>(
                warnings(market, runs.stream().map(NewRun::calibration).toList()));
        saved.stream()
                .filter(run -> !run.run().version().summary().official())
                .forEach(run -> warnings.add(run.key() + " is not the official one, since another is approved or newer;"
                        + " 'roughcal approve' makes it so"));
        return new DayResult(market, saved, warnings);
    }

    /** Each warning once, and under its model's name unless it holds for every run. */
    static List<String> warnings(Market market, List<Calibration> runs) {
        Set<String> warnings = new LinkedHashSet<>(market.warnings());
        for (Calibration run : runs) {
            for (String warning : run.warnings()) {
                boolean shared =
                        runs.stream().allMatch(other -> other.warnings().contains(warning));
                warnings.add(shared ? warning : run.model() + ": " + warning);
            }
        }
        return List.copyOf(warnings);
    }

    private Optional<RunVersion> previous(String snapshotHash, LocalDate date, Model model) {
        if (plan.previous() == PreviousDay.NONE) {
            return Optional.empty();
        }
        if (plan.previous() == PreviousDay.AUTO) {
            for (RunVersion earlier : store.versionsOn(snapshotHash, date, model.name())) {
                if (earlier.seed() == plan.seed()
                        && earlier.settings().equals(plan.settings().asMap())) {
                    return Optional.ofNullable(earlier.previous())
                            .flatMap(store::run)
                            .map(StoredRun::version);
                }
            }
        }
        return store.previous(date, model.name());
    }
}
