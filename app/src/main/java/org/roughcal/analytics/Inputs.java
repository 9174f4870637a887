package org.roughcal.analytics;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.roughcal.catalog.Models;
import org.roughcal.history.HistoryQuery;
import org.roughcal.history.RunKey;
import org.roughcal.history.RunStore;
import org.roughcal.history.StoredMarket;
import org.roughcal.history.StoredRun;
import org.roughcal.input.BadInputException;
import org.roughcal.market.Market;
import org.roughcal.model.Effort;
import org.roughcal.model.Instruments;
import org.roughcal.model.Model;
import org.roughcal.model.Range;
import org.roughcal.model.Resolution;
import org.roughcal.pricing.Field;
import org.roughcal.pricing.Requests;
import org.roughcal.products.ModelState;
import org.roughcal.run.Calibration;

/** One request, with the stored runs and the quotes that it may draw on. */
final class Inputs {
    static final int MAX_POINTS = 201;
    static final int MAX_EXPIRIES = 40;

    private static final int MAX_PATHS = 1 << 21;
    private static final int MAX_STEPS = 1000;
    /** Each step of rough Heston's simulation looks back at all earlier ones. */
    private static final double HESTON_STEP_COST = 10;

    private static final double NEGLIGIBLE_LIFT = 0.008;

    private final Field request;
    private final Analysis analysis;
    private final Report report;
    private final Supplier<RunStore> store;
    private final Optional<Market> quotes;
    private final double maxPathSteps;

    Inputs(
            Field request,
            Analysis analysis,
            Report report,
            Supplier<RunStore> store,
            Optional<Market> quotes,
            double maxPathSteps) {
        this.request = request;
        this.analysis = analysis;
        this.report = report;
        this.store = store;
        this.quotes = quotes;
        this.maxPathSteps = maxPathSteps;
        if (has("run")) {
            request.get("run").only(List.of("date", "model", "version"));
            refuseTogether("run", Requests.STATE_FIELDS);
        }
    }

    /** Evenly spaced numbers, both ends included. */
    static double[] spaced(double first, double last, int count) {
        return IntStream.range(0, count)
                .mapToDouble(i -> (first * (count - 1 - i) + last * i) / (count - 1))
                .toArray();
    }

    Field request() {
        return request;
    }

    Field get(String name) {
        return request.get(name);
    }

    boolean has(String name) {
        return request.get(name).given();
    }

    /** Refuses a request in which one field would make others count for nothing. */
    void refuseTogether(String name, List<String> others) {
        for (String other : others) {
            if (has(name) && has(other)) {
                throw new BadInputException("the request gives both " + name + " and " + other + ": leave one out");
            }
        }
    }

    /** The given or stored model, which the answer then names. */
    ModelState state() {
        if (!has("run") && !has("model")) {
            throw new BadInputException(analysis.name() + " needs model, parameters and xi0, or a stored run");
        }
        ModelState state = has("run") ? stateOf(namedRun()) : Requests.state(request);
        String model = state.model().name();
        if (!analysis.appliesTo(model)) {
            throw new BadInputException(
                    analysis.name() + " applies to " + String.join(", ", analysis.models()) + ", not to " + model);
        }
        ObjectNode parameters = report.heading().put("model", model).putObject("parameters");
        state.parameters().values().forEach(parameters::put);
        return state;
    }

    /** The state to price with up to a horizon. A stored run's curve is lifted where its fit never had to reach. */
    ModelState upTo(ModelState state, double horizonYears) {
        state.warnings(horizonYears).forEach(report::warn);
        double lift = has("run") ? state.lift(horizonYears) : 0;
        if (lift < NEGLIGIBLE_LIFT) {
            return state;
        }
        report.warn(String.format(
                Locale.ROOT,
                "%s cannot match its stored xi0 up to t = %.3f, so the curve was raised by up to %.1f%%",
                state.model().name(),
                horizonYears,
                100 * lift));
        return state.attainable(horizonYears);
    }

    /** Every model's official run on the named run's day; for the named model, that very run. */
    List<ModelState> statesOfDay() {
        Field run = get("run");
        LocalDate date = run.get("date").date();
        Optional<StoredRun> named =
                run.get("model").given() || run.get("version").given() ? Optional.of(namedRun()) : Optional.empty();
        return store.get().history(new HistoryQuery(null, date, date, null)).stream()
                .flatMap(summary -> named
                        .filter(own -> own.key().model().equals(summary.key().model()))
                        .or(() -> store.get().run(summary.key()))
                        .stream())
                .map(this::stateOf)
                .toList();
    }

    /** The day's market: from the command's quote files, or the one behind the named run or day. */
    Optional<Market> market() {
        if (!has("run")) {
            return quotes;
        }
        LocalDate date = get("run").get("date").date();
        Optional<StoredMarket> stored = get("run").get("model").given()
                ? store.get().market(namedRun().key())
                : store.get().market(date);
        return Optional.of(stored.orElseThrow(() -> new BadInputException("no run is stored for " + date))
                .market());
    }

    /** The single expiry {@code t}. */
    double years(double fallbackDays) {
        double years = get("t").number(Requests.YEARS, fallbackDays / 365);
        report.figure("t", "expiry", Unit.YEARS, years);
        return years;
    }

    /** The list {@code expiries}. */
    double[] expiries(double... fallbackDays) {
        return has("expiries")
                ? get("expiries").numbers(Requests.YEARS, MAX_EXPIRIES)
                : Arrays.stream(fallbackDays).map(days -> days / 365).toArray();
    }

    double[] points(String name, Range range, double[] fallback) {
        return has(name) ? get(name).numbers(range, MAX_POINTS) : fallback;
    }

    /** How many simulations pricing some options takes: equal steps need one for each expiry. */
    int simulations(Instruments options) {
        return Requests.uniform(request) ? options.spx().size() + options.vix().size() : 1;
    }

    /** The method's sizes, refused if that many simulations at them would be past the limit on work. */
    Resolution resolution(Model model, Effort fallback, int simulations, int payoffs) {
        Resolution resolution =
                Requests.resolution(request, model, Requests.effort(request, fallback), MAX_PATHS, MAX_STEPS);
        double stepCost = model.name().equals(Analysis.HESTON) ? HESTON_STEP_COST : 1;
        Requests.limit(resolution.paths() * (stepCost * resolution.steps() * simulations + payoffs), maxPathSteps);
        return resolution;
    }

    private StoredRun namedRun() {
        Field run = get("run");
        LocalDate date = run.get("date").date();
        String model = Requests.model(run.get("model")).name();
        @Nullable
        Integer version = run.get("version").given() ? run.get("version").count(1, Integer.MAX_VALUE) : null;
        StoredRun stored = store.get()
                .run(date, model, version)
                .orElseThrow(() -> new BadInputException(
                        "no run is stored for " + date + " " + model + (version == null ? "" : " version " + version)));
        RunKey key = stored.key();
        report.heading()
                .putObject("run")
                .put("date", key.date().toString())
                .put("model", key.model())
                .put("version", key.version());
        return stored;
    }

    private ModelState stateOf(StoredRun run) {
        Calibration calibration = run.calibration();
        List<String> failedGates = calibration.diagnostics().failedGates();
        if (!failedGates.isEmpty()) {
            report.warn("the run " + run.key() + " is flagged: " + String.join("; ", failedGates));
        }
        return new ModelState(Models.named(calibration.model()), calibration.parameters(), calibration.xi0());
    }
}
