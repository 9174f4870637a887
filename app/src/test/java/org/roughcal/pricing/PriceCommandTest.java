package org.roughcal.pricing;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.roughcal.cli.Cli;
import org.roughcal.output.Json;

class PriceCommandTest {
    private static final String HESTON = """
            {"model": "rough-heston", "parameters": {"H": 0.1, "nu": 0.15, "rho": -0.7, "lambda": 0},
             "xi0": {"t": [0], "value": [0.04]},
             "spx": [{"t": 0.25, "logStrikes": [-0.27, 0]}], "vix": [{"t": 0.08, "strikes": [5, 20]}]}
            """;
    /** McCrickerd and Pakkanen's table 2. */
    private static final String BERGOMI = """
            {"model": "rough-bergomi", "parameters": {"H": 0.07, "nu": 0.710915, "rho": -0.9},
             "xi0": {"t": [0], "value": [0.055225]}, "paths": 131072, "steps": 312,
             "spx": [{"t": 0.25, "logStrikes": [-0.1787, 0, 0.1041]}]}
            """;

    @TempDir
    Path folder;

    @Test
    void pricesAndSaysWhichVolsItCouldNotResolve() throws IOException {
        Cli.Result result = price(HESTON.getBytes(UTF_8), "--json");
        JsonNode answer = result.json();
        assertThat(answer.at("/spx/0/vols/0").asDouble()).isCloseTo(0.26748, within(2e-5));
        assertThat(answer.at("/spx/0/standardErrors/0").doubleValue()).isZero();
        assertThat(answer.at("/spx/0/stepErrors/0").asDouble()).isStrictlyBetween(0.0, 1e-5);
        assertThat(answer.at("/vix/0/future").asDouble()).isCloseTo(19.5955, within(2e-4));
        assertThat(answer.at("/vix/0/vols/0").isNull()).isTrue();
        assertThat(answer.at("/vix/0/vols/1").asDouble()).isCloseTo(0.7259, within(1e-4));
        assertThat(answer.path("seconds").asDouble()).isPositive();
        assertThat(result.err()).contains("warning: vix[0]: no vol at 1 of 2 strikes");
        assertThat(price(HESTON.getBytes(UTF_8)).out()).contains("26.748", "19.595", "72.5");
    }

    @Test
    void givenStepsAreEqualUnlessTheGridIsGraded() throws IOException {
        JsonNode equal = Pricing.price(Json.mapper().readTree(BERGOMI), 1e9);
        assertThat(Json.mapper().treeToValue(equal.at("/spx/0/vols"), double[].class))
                .containsExactly(new double[] {0.2961, 0.2061, 0.1576}, within(0.002));
        assertThat(equal.at("/warnings/0").asText()).contains("equal time steps leave a bias");
        JsonNode graded = Pricing.price(changed(BERGOMI, "{'grid': 'graded', 'paths': 16384}"), 1e9);
        assertThat(graded.at("/spx/0/stepErrors/2").asDouble()).isPositive();
        assertThat(graded.path("warnings")).isEmpty();
    }

    @Test
    void theSeedAloneDecidesTheNoise() throws IOException {
        JsonNode first = Pricing.price(changed(BERGOMI, "{'paths': 4096, 'seed': 5}"), 1e9)
                .path("spx");
        assertThat(Pricing.price(changed(BERGOMI, "{'paths': 4.096e3, 'seed': '5'}"), 1e9)
                        .path("spx"))
                .isEqualTo(first);
        assertThat(Pricing.price(changed(BERGOMI, "{'paths': 4096, 'seed': 6}"), 1e9)
                        .path("spx"))
                .isNotEqualTo(first);
    }

    @Test
    void readsFilesAsPeopleSaveThem() throws IOException {
        JsonNode clean = price(HESTON.getBytes(UTF_8), "--json").json().path("spx");
        String typed = "// desk\r\n"
                + HESTON.replace("0.15", "\"0.15\"")
                        .replace("[5, 20]", "[5, 20,]")
                        .replace("rough-heston", "Rough-Heston");
        for (byte[] content : List.of(
                ("\uFEFF" + HESTON).getBytes(UTF_8),
                HESTON.getBytes(UTF_16),
                ("\uFEFF" + HESTON).getBytes(UTF_16LE),
                typed.getBytes(UTF_8))) {
            assertThat(price(content, "--json").json().path("spx")).isEqualTo(clean);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'model': 'sabr'}                             | model must be one of rough-bergomi,
            {'path': 100}                                 | the request has no field path; it takes model,
            {'parameters': {'H': 0.1}}                    | parameter nu is missing
            {'parameters': {'H': 0.7}}                    | H is 0.7, but must lie between 0.001 and 0.5
            {'parameters': {'H': '0,1'}}                  | parameters.H must be a number, but is "0,1"
            {'parameters': {'H': 0.1, 'eta': 1}}          | rough-heston has no parameter eta
            {'xi0': null}                                 | xi0 must be an object, but is missing
            {'xi0': {'t': [0], 'value': [20]}}            | xi0.value[0] must lie between 0.000001 and 9, but is 20
            {'xi0': {'t': [1, 0], 'value': [1, 1]}}       | xi0 times must rise
            {'spx': [{'t': 0, 'logStrikes': [0]}]}        | spx[0].t must lie between
            {'spx': [{'t': 1, 'logStrikes': [4500]}]}     | spx[0].logStrikes[0] must lie between -10 and 10
            {'spx': [{'t': 1, 'strikes': [0]}]}           | spx[0] has no field strikes
            {'vix': [{'t': 1, 'strikes': [0.2]}]}         | vix[0].strikes[0] must lie between 1 and 1000
            {'vix': {'t': 1}}                             | vix must be a list
            {'spx': [], 'vix': null}                      | nothing to price
            {'paths': 0}                                  | paths must be at least 1
            {'steps': 2.5}                                | steps must be a whole number
            {'seed': 1e30}                                | seed must be a whole number
            {'paths': 1e12}                               | past the limit of 16777216
            {'paths': 16000000, 'steps': 20000}           | path-steps, past the limit
            """)
    void refusesBadRequestsNamingTheFileAndTheCause(String change, String message) throws IOException {
        Cli.Result result = price(Json.write(changed(HESTON, change)).getBytes(UTF_8), "--json");
        assertThat(result.exit()).isEqualTo(2);
        assertThat(result.out()).isEmpty();
        assertThat(result.err()).contains("request.json: ", message).hasLineCount(1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"", "[]", "{\"model\": ", "{\"seed\": 1, \"seed\": 2}", "{} {}", "{\"seed\": NaN}", "a,b\n1,2"})
    void refusesWhatIsNotOneJsonObject(String content) throws IOException {
        Cli.Result result = price(content.getBytes(UTF_8));
        assertThat(result.exit()).isEqualTo(2);
        assertThat(result.err())
                .contains("request.json")
                .doesNotContain("jackson", "Feature")
                .hasLineCount(1);
    }

    @Test
    void refusesMissingAndOversizedFiles() throws IOException {
        assertThat(Cli.run("price", folder.resolve("absent.json")).err()).contains("absent.json: no such file");
        assertThat(Cli.run("price", folder).exit()).isEqualTo(2);
        assertThat(price(new byte[5 << 20]).err()).contains("larger than the limit of 4 MB");
        assertThatThrownBy(() -> Pricing.price(Json.mapper().readTree(BERGOMI), 1e6))
                .isInstanceOf(LimitException.class);
    }

    private static JsonNode changed(String request, String change) throws IOException {
        return ((ObjectNode) Json.mapper().readTree(request))
                .setAll((ObjectNode) Json.mapper().readTree(change.replace('\'', '"')));
    }

    private Cli.Result price(byte[] content, String... options) throws IOException {
        Path file = Files.write(folder.resolve("request.json"), content);
        return options.length == 0 ? Cli.run("price", file) : Cli.run("price", file, options[0]);
    }
}
