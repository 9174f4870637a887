package org.roughcal.analytics;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.roughcal.catalog.Models;
import org.roughcal.history.RunStore;
import org.roughcal.input.BadInputException;
import org.roughcal.market.Market;
import org.roughcal.model.Model;
import org.roughcal.output.Json;
import org.roughcal.pricing.Field;
import org.roughcal.pricing.Requests;

/** Answers analytics requests, for the command line and the REST API alike. */
public final class Analytics {
    static final List<Analysis> ALL = List.of(
            VarianceProducts.ANALYSIS,
            RiskAnalyses.SENSITIVITIES,
            RiskAnalyses.SPREAD,
            LimitAnalyses.VIX,
            LimitAnalyses.SPX,
            InversionAnalysis.ANALYSIS,
            SpxSmileAnalysis.ANALYSIS,
            VarianceAnalyses.SMILE,
            VarianceAnalyses.DENSITY,
            BergomiVixAnalyses.TAIL,
            BergomiVixAnalyses.FUTURES,
            FuturesCalibration.ANALYSIS,
            HestonAnalyses.SMILE,
            HestonAnalyses.SAMPLE,
            HestonAnalyses.STATIONARY);

    private Analytics() {}

    /** Each analysis's name and title, and the models that it applies to. */
    public static ArrayNode list() {
        ArrayNode list = Json.array();
        for (Analysis analysis : ALL) {
            List<String> models = Models.all().stream()
                    .map(Model::name)
                    .filter(analysis::appliesTo)
                    .toList();
            list.addObject()
                    .put("name", analysis.name())
                    .put("title", analysis.title())
                    .set("models", Json.texts(models));
        }
        return list;
    }

    /**
     * The answer to a request.
     *
     * @throws org.roughcal.pricing.LimitException before any simulation, if the request is too large
     */
    public static ObjectNode run(JsonNode request, RunStore store, double maxPathSteps) {
        return run(request, () -> store, Optional.empty(), maxPathSteps);
    }

    static ObjectNode run(JsonNode json, Supplier<RunStore> store, Optional<Market> quotes, double maxPathSteps) {
        Field request = Field.of(json);
        List<String> names = ALL.stream().map(Analysis::name).toList();
        Analysis analysis = ALL.get(names.indexOf(request.get("analysis").oneOf(names)));
        request.only(Field.joined(
                List.of("analysis", "run"), Requests.STATE_FIELDS, analysis.fields(), Requests.METHOD_FIELDS));
        if (quotes.isPresent()
                && (!analysis.equals(FuturesCalibration.ANALYSIS)
                        || request.get("run").given())) {
            throw new BadInputException(
                    "quote files go only with " + FuturesCalibration.ANALYSIS.name() + ", in place of a run");
        }
        Report report = new Report(analysis);
        analysis.body().accept(new Inputs(request, analysis, report, store, quotes, maxPathSteps), report);
        return report.toJson();
    }
}
