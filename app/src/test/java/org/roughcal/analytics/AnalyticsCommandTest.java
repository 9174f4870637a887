package org.roughcal.analytics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.roughcal.cli.Cli;
import org.roughcal.postgres.TestDatabase;

class AnalyticsCommandTest {
    private static final String FLAT = "'xi0': {'t': [0], 'value': [0.04]}";
    private static final Map<String, String> MODELS = Map.of(
            "ONE", "'model': 'rough-bergomi', 'parameters': {'H': 0.3, 'nu': 1.161895, 'rho': -0.7}, " + FLAT,
            "TWO",
                    "'model': 'rough-bergomi-2f', 'parameters': {'H': 0.1, 'chi': 0.5, 'nu': 0.4, 'eta': 1.2, 'rho': 0.3,"
                            + " 'rho1': -0.4, 'rho2': -0.5}, " + FLAT,
            "HESTON",
                    "'model': 'rough-heston', 'parameters': {'H': 0.1, 'nu': 0.15, 'rho': -0.7, 'lambda': 0}, " + FLAT);
    private static final Path SAMPLE = Cli.CHECKOUT.resolve("samples/2025-06-02");

    @TempDir
    Path folder;

    private Map<String, String> settings = Map.of();

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'vix-limits', TWO                                                 | /level             | 1.555458  | 1e-6
            'vix-limits', TWO                                                 | /skew              | 2.531273  | 1e-6
            'vix-limits', TWO                                                 | /curvature         | 3.861414  | 1e-6
            'vix-limits', TWO, 'expiries': [0.019178], 'paths': 65536         | /tables/0/rows/0/2 | 1.209     | 1e-3
            'vix-limits', TWO, 'expiries': [0.019178], 'paths': 65536         | /tables/1/rows/0/2 | 0.659     | 5e-3
            'vix-limits', HESTON                                              | /curvature         | -0.044160 | 1e-6
            'spx-limits', TWO                                                 | /skew              | -0.228220 | 1e-6
            'spx-limits', HESTON, 'expiries': [1e-9]                          | /tables/1/rows/0/2 | -731      | 12
            'spx-limits', HESTON, 'expiries': [1e-9]                          | /tables/1/rows/0/1 | -731      | 3
            'spx-smile', ONE, 'x': [-0.2]                                     | /tables/0/rows/0/1 | 0.257461  | 1e-6
            'spx-smile', ONE, 'x': [0], 'theta': 0, 'paths': 65536            | /tables/0/rows/0/4 | 0.2039    | 3e-4
            'vix-smile', HESTON, 'x': [0.1]                                   | /tables/0/rows/0/3 | 1.16605   | 1e-5
            'variance-smile', 'mixture': {'H': 0.1, 'weights': [1], 'loadings': [[2]]}, 'logStrikes': [0.5] | /tables/0/rows/0/2 | 1.02560 | 1e-5
            'variance-smile', 'mixture': {'H': 0.5, 'weights': [1], 'loadings': [[1]]}, 'logStrikes': [0], 't': 0.5, 'kernel': 'gamma', 'kappa': 6 | /tables/0/rows/0/5 | 0.243306 | 1e-6
            'limits-inversion', 'H': 0.1, 'level': 1.555458, 'skew': 2.531273, 'curvature': 3.861414, 'rho': 0.3 | /nu | 1.2 | 1e-5
            'limits-inversion', 'level': 1.5, 'skew': 2.5, 'spxSkews': {'t': [0.01, 1], 'value': [-1.261915, -0.2]} | /H | 0.1 | 1e-6
            'limits-inversion', TWO                                           | /eta               | 0.4       | 1e-9
            'model-spread', 'models': [{ONE}, {TWO}], 'vix': [{'t': 0.25}]    | /tables/0/rows/0/4 | 18.4986   | 0.02
            """)
    void givesTheCheckedValues(String request, String pointer, double expected, double tolerance) throws IOException {
        assertThat(run(request + ", 'effort': 'search'", "--json")
                        .json()
                        .at(pointer)
                        .asDouble(Double.NaN))
                .isCloseTo(expected, within(tolerance));
    }

    @Test
    void warnsOutsideTheRegimeOnly() throws IOException {
        assertThat(run("'vix-limits', HESTON, 'expiries': [1e-6]").err()).isEmpty();
        Cli.Result listed = run("'vix-limits', HESTON, 'expiries': [0.019178]");
        assertThat(listed.err()).contains("warning: outside its regime: the limit of the level", "by 27.7%");
        assertThat(listed.out()).contains("114.024", "89.2");
    }

    @Test
    void leavesOutACurvatureThatHasNoLimit() throws IOException {
        JsonNode answer = run("'vix-limits', ONE, 'effort': 'search'", "--json").json();
        assertThat(answer.path("curvature").isNull()).isTrue();
        assertThat(answer.at("/warnings/0").asText()).contains("needs H below 1/6");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'smile', ONE                                                      | analysis must be one of variance-products,
            'vix-smile', ONE                                                  | applies to rough-heston, not to rough-bergomi
            'vix-smile'                                                       | needs model, parameters and xi0, or a stored run
            'vix-smile', HESTON, 'strikes': [20]                              | the request has no field strikes
            'vix-smile', HESTON, 'run': {'date': '2025-06-02'}                | gives both run and model
            'stationary-variance', HESTON                                     | lambda of at least 0.001
            'limits-inversion', 'H': 0.2, 'level': 1, 'skew': 1, 'curvature': 1 | only for H below 1/6
            'limits-inversion', 'H': 0.1, 'level': 1.5, 'skew': 0.5           | skew is at least 1.2
            'variance-smile', ONE, 'kappa': 1                                 | kappa goes with the gamma kernel
            'variance-smile', 'mixture': {'H': 0.1, 'weights': [0.5], 'loadings': [[1]]} | weights must add up to 1
            'variance-smile', 'mixture': {'H': 0.1, 'weights': [0.5, 0.5], 'loadings': [[1], [-1]]} | the factors cancel
            'futures-calibration'                                             | needs quote files, a stored run, or xi0 and futures
            'model-spread', 'models': [{ONE}]                                 | at least 2 models
            'sensitivities', ONE, 'buckets': [1, 0.5]                         | buckets must rise
            'variance-products', ONE, 'paths': 1e7                            | past the limit of 2097152
            """)
    void refusesRequestsOutsideTheDomain(String request, String message) throws IOException {
        Cli.Result result = run(request);
        assertThat(result.exit()).isEqualTo(2);
        assertThat(result.err()).contains(message).hasLineCount(1);
    }

    @Test
    void everyAnalysisRunsFromAStoredRunAlone() throws IOException {
        settings = TestDatabase.environment();
        Cli.runWith(
                        settings,
                        "calibrate",
                        SAMPLE,
                        "--set",
                        "effort=draft",
                        "--json",
                        "--model",
                        "rough-bergomi-2f",
                        "--model",
                        "rough-heston",
                        "--set",
                        "fixed.rough-heston.lambda=1")
                .json();
        for (JsonNode analysis : Cli.run("analytics", "--list", "--json").json()) {
            String model = analysis.path("models").toString().contains("rough-bergomi-2f")
                    ? "rough-bergomi-2f"
                    : "rough-heston";
            JsonNode answer = run(
                            "'" + analysis.path("name").asText()
                                    + "', 'effort': 'search', 'run': {'date': '2025-06-02', 'model': '" + model + "'}",
                            "--json")
                    .json();
            assertThat(answer.at("/run/version").asInt()).isEqualTo(1);
            assertThat(answer.path("tables"))
                    .isNotEmpty()
                    .allSatisfy(table -> assertThat(table.path("rows"))
                            .isNotEmpty()
                            .allSatisfy(row -> assertThat(row).hasSameSizeAs(table.path("columns"))));
        }
        assertThat(run("'vix-limits', 'run': {'date': '2025-06-02', 'model': 'rough-heston', 'version': 2}")
                        .err())
                .contains("no run is stored for 2025-06-02 rough-heston version 2");
    }

    @Test
    void calibratesToFuturesWithoutVixOptions() throws IOException {
        List<String> rows;
        try (Stream<String> lines = Files.lines(SAMPLE.resolve("vix.csv"))) {
            rows = lines.filter(line -> !line.contains(",VIX,")).toList();
        }
        assertFitsFutures(SAMPLE.resolve("spx.csv"), Files.write(folder.resolve("futures.csv"), rows));
    }

    @Test
    void calibratesToAVendorsFuturesWithoutVixOptions() throws IOException {
        Path day = Path.of(System.getProperty("roughcal.market", "absent"), "days", "2023-10-27");
        assumeTrue(Files.isDirectory(day), "no vendor quotes");
        assertFitsFutures(day.resolve("SPX.csv"), day.resolve("futures"));
    }

    @Test
    void theManualsExamplesRun() throws IOException {
        String manual = Files.readString(Cli.CHECKOUT.resolve("docs/analytics.md"));
        List<String> examples = Pattern.compile("```json\\s*\\{\"analysis\":(.*?)}\\s*```", Pattern.DOTALL)
                .matcher(manual)
                .results()
                .map(match -> match.group(1))
                .filter(example -> !example.contains("\"run\""))
                .toList();
        assertThat(examples).hasSizeGreaterThan(5);
        for (String example : examples) {
            assertThat(run(example + ", 'effort': 'search'", "--json").json().path("tables"))
                    .isNotEmpty();
        }
    }

    private void assertFitsFutures(Path spx, Path futures) throws IOException {
        JsonNode answer = run("'futures-calibration', 'effort': 'search'", spx, futures, "--json")
                .json();
        assertThat(answer.path("futuresRmse").asDouble()).isStrictlyBetween(0.0, 0.5);
        assertThat(answer.path("spxRho").asDouble()).isLessThan(-0.3);
        assertThat(answer.path("nuGap").asDouble())
                .isCloseTo(answer.path("spxNu").asDouble() / answer.path("nu").asDouble() - 1, within(1e-12));
    }

    private Cli.Result run(String request, Object... arguments) throws IOException {
        String text = "{'analysis': " + request + "}";
        for (Map.Entry<String, String> model : MODELS.entrySet()) {
            text = text.replace(model.getKey(), model.getValue());
        }
        List<Object> command = new ArrayList<>(
                List.of("analytics", Files.writeString(folder.resolve("request.json"), text.replace('\'', '"'))));
        command.addAll(List.of(arguments));
        return Cli.runWith(settings, command.toArray());
    }
}
