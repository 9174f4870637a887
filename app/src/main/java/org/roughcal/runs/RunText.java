package org.roughcal.runs;

import static org.roughcal.output.TextTable.fixed;
import static org.roughcal.output.TextTable.points;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.roughcal.history.Approval;
import org.roughcal.history.RunSummary;
import org.roughcal.history.RunVersion;
import org.roughcal.output.TextTable;
import org.roughcal.run.AtmTarget;
import org.roughcal.run.Calibration;
import org.roughcal.run.Diagnostics;
import org.roughcal.run.Estimate;
import org.roughcal.run.Fit;
import org.roughcal.run.FittedSmile;
import org.roughcal.run.Stage;

/** Runs as tables for the terminal. */
final class RunText {
    static final String UNITS = "Vol errors are RMSEs in vol points, futures errors in index points.\n";

    private RunText() {}

    /** Whether it can be trusted, and its parameters. */
    static String headline(Calibration run) {
        Diagnostics diagnostics = run.diagnostics();
        StringBuilder text = new StringBuilder();
        diagnostics.failedGates().forEach(gate -> text.append("Failed gate: " + gate + "\n"));
        TextTable parameters = new TextTable("parameter", "value", "standard error", "flags");
        for (Estimate estimate : diagnostics.estimates()) {
            parameters.row(
                    estimate.parameter(),
                    fixed(run.parameters().get(estimate.parameter()), 4),
                    fixed(estimate.standardError(), 4),
                    String.join(", ", estimate.flags()));
        }
        Fit fit = run.fit();
        TextTable errors = new TextTable("market", "error", "Monte Carlo", "time step", "inside bid-ask")
                .row(
                        "SPX",
                        points(fit.spxRmse()),
                        points(diagnostics.monteCarloError().spxVol()),
                        points(diagnostics.stepError().spxVol()),
                        percent(diagnostics.spxInsideSpread()))
                .row(
                        "VIX",
                        points(fit.vixRmse()),
                        points(diagnostics.monteCarloError().vixVol()),
                        points(diagnostics.stepError().vixVol()),
                        percent(diagnostics.vixInsideSpread()))
                .row(
                        "VIX futures",
                        fixed(fit.futuresRmse(), 2),
                        fixed(diagnostics.monteCarloError().future(), 2),
                        fixed(diagnostics.stepError().future(), 2),
                        "");
        String stages = run.stages().stream()
                .map(stage -> stage.name() + " " + fixed(stage.score(), 2) + " (" + fixed(stage.seconds(), 1) + " s)")
                .collect(Collectors.joining(", "));
        return text + parameters.toString() + "\n" + errors + "\nCorrection to xi0: "
                + percent(diagnostics.xi0CorrectionRms()) + " RMS, " + percent(diagnostics.xi0CorrectionMax())
                + " at most.\nScore by stage: " + stages + ".\n";
    }

    /** Each expiry's error, with one column for each run; all are of one market and one window. */
    static String expiries(List<Calibration> runs) {
        List<String> headers = new ArrayList<>(List.of("expiry", "root", "quotes"));
        runs.forEach(run -> headers.add(run.model()));
        TextTable vols = new TextTable(headers);
        headers.set(2, "market");
        TextTable futures = new TextTable(headers);
        Calibration first = runs.get(0);
        List<List<FittedSmile>> smiles = runs.stream().map(RunText::smiles).toList();
        for (int i = 0; i < smiles.get(0).size(); i++) {
            FittedSmile smile = smiles.get(0).get(i);
            List<Object> volRow = new ArrayList<>(
                    List.of(smile.expiry(), smile.root(), smile.quotes().size()));
            List<Object> futureRow = new ArrayList<>(List.of(smile.expiry(), smile.root(), fixed(smile.forward(), 2)));
            for (List<FittedSmile> ofRun : smiles) {
                volRow.add(points(ofRun.get(i).rmse()));
                futureRow.add(fixed(ofRun.get(i).modelForward(), 2));
            }
            if (!smile.quotes().isEmpty()) {
                vols.row(volRow.toArray());
            }
            if (i >= first.spx().size()) {
                futures.row(futureRow.toArray());
            }
        }
        return "Vol error by expiry\n" + vols + (first.vix().isEmpty() ? "" : "\nVIX futures\n" + futures);
    }

    /** Market against model at the money, from the last stage that measured it. */
    static String atmShapes(Calibration run) {
        List<AtmTarget> targets = List.of();
        for (Stage stage : run.stages()) {
            targets = stage.targets().isEmpty() ? targets : stage.targets();
        }
        TextTable table = new TextTable("", "expiry", "level", "model", "skew", "model", "curvature", "model");
        for (AtmTarget target : targets) {
            table.row(
                    target.underlying(),
                    target.expiry(),
                    points(target.market().level()),
                    points(target.model().level()),
                    fixed(target.market().skew(), 3),
                    fixed(target.model().skew(), 3),
                    fixed(target.market().curvature(), 2),
                    fixed(target.model().curvature(), 2));
        }
        return "At the money: the market against " + run.model() + "\n" + table;
    }

    static String provenance(RunVersion run) {
        StringBuilder text = new StringBuilder()
                .append("Stored " + run.summary().storedAt() + " by roughcal " + run.codeVersion())
                .append(", with seed " + run.seed() + ".\nQuotes: " + run.snapshotHash() + "\n")
                .append("Started from: " + Objects.toString(run.previous(), "no earlier day") + "\n");
        for (Approval approval : run.approvals()) {
            text.append("Approved by " + approval.by() + " at " + approval.at() + ": " + approval.reason() + "\n");
        }
        return text.toString();
    }

    static String history(List<RunSummary> rows) {
        TextTable table = new TextTable(
                "date", "model", "version", "status", "score", "SPX", "VIX", "futures", "standing", "parameters");
        for (RunSummary run : rows) {
            Fit fit = run.fit();
            table.row(
                    run.key().date(),
                    run.key().model(),
                    run.key().version(),
                    run.status(),
                    fixed(fit.score(), 2),
                    points(fit.spxRmse()),
                    points(fit.vixRmse()),
                    fixed(fit.futuresRmse(), 2),
                    standing(run),
                    run.parameters().values().entrySet().stream()
                            .map(parameter -> parameter.getKey() + "=" + fixed(parameter.getValue(), 4))
                            .collect(Collectors.joining(" ")));
        }
        return table.toString();
    }

    static String standing(RunSummary run) {
        if (!run.official()) {
            return "not official";
        }
        if (!run.approved()) {
            return "latest";
        }
        return run.latestVersion() == run.key().version()
                ? "approved"
                : "approved, " + run.latestVersion() + " is newer";
    }

    private static List<FittedSmile> smiles(Calibration run) {
        List<FittedSmile> smiles = new ArrayList<>(run.spx());
        smiles.addAll(run.vix());
        return smiles;
    }

    private static String percent(@Nullable Double share) {
        return share == null ? "-" : fixed(100 * share, 1) + "%";
    }
}
