package org.roughcal.service;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.InputStreamReader;
import java.net.Socket;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.roughcal.broker.KafkaAccess;
import org.roughcal.cli.Cli;
import org.roughcal.feed.KafkaSettings;
import org.roughcal.history.InventedDay;
import org.roughcal.history.RunStore;
import org.roughcal.output.Json;
import org.roughcal.postgres.Database;
import org.roughcal.postgres.ScratchFolder;
import org.roughcal.postgres.TestServer;
import org.roughcal.service.RunningService.Answer;

/** {@code serve} on loopback, against a PostgreSQL and a Kafka broker that the test can take away. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ApiIT {
    private static final String TOKEN = "token-of-this-test";
    private static final String[] AUTHORISED = {"Authorization", "Bearer " + TOKEN};
    private static final LocalDate INVENTED = LocalDate.parse("2025-05-05");
    private static final String RUN = "/api/v1/calibrations/2025-05-05/rough-heston";
    private static final Path SAMPLE = Cli.CHECKOUT.resolve("samples/2025-06-02");
    private static final String PRICE = """
            {"model": "rough-heston", "parameters": {"H": 0.1, "nu": 0.15, "rho": -0.7, "lambda": 0},
             "xi0": {"t": [0], "value": [0.04]}, "spx": [{"t": 0.25, "logStrikes": [-0.1, 0]}]}""";

    private static ScratchFolder scratch;
    private static Path folder;
    private static TestServer postgres;
    private static KafkaAccess broker;
    private static RunningService service;
    private static Instant beforeVersionTwo;

    @BeforeAll
    static void start() throws Exception {
        scratch = new ScratchFolder();
        folder = scratch.path();
        postgres = new TestServer(folder.resolve("postgres"));
        try (Database database = Database.open(postgres.environment())) {
            RunStore store = new RunStore(database);
            for (int day = 0; day < 5; day++) {
                beforeVersionTwo = InventedDay.of(INVENTED.plusDays(day), day)
                        .save(store, "rough-heston", 1)
                        .run()
                        .version()
                        .summary()
                        .storedAt();
            }
            InventedDay.of(INVENTED, 0).save(store, "rough-heston", 2);
            InventedDay.of(INVENTED.plusDays(4), 4).save(store, "rough-bergomi", 3);
        }
        broker = new KafkaAccess(KafkaSettings.of(Map.of()), folder);
        broker.connect();
        Map<String, String> environment = new HashMap<>(postgres.environment());
        environment.put("ROUGHCAL_HOME", folder.resolve("home").toString());
        environment.put(
                "ROUGHCAL_KAFKA_CONFIG",
                folder.resolve("kafka/client.properties").toString());
        environment.put("ROUGHCAL_API_TOKEN", TOKEN);
        environment.put("ROUGHCAL_QUEUE_LIMIT", "1");
        service = new RunningService(folder.resolve("log"), environment, "serve");
    }

    @AfterAll
    static void stop() throws Exception {
        try {
            service.close();
            assertThat(service.log())
                    .doesNotContain(TOKEN, postgres.environment().get("ROUGHCAL_DB_PASSWORD"), "\tat ");
        } finally {
            broker.close();
            postgres.close();
            scratch.close();
        }
    }

    @Test
    @Order(1)
    void metricsTellOfTheLatestDayAndCoverTheAlertRules() throws Exception {
        JsonNode flagged =
                service.get("/api/v1/calibrations/2025-05-09/rough-bergomi").json();

        assertThat(metric("roughcal_score{model=\"rough-bergomi\"}"))
                .isEqualTo(flagged.at("/fit/score").asDouble());
        assertThat(metric("roughcal_run_flagged{model=\"rough-bergomi\"}")).isEqualTo(1);
        assertThat(metric("roughcal_run_flagged{model=\"rough-heston\"}")).isZero();
        assertThat(metric("roughcal_rejected_quotes{reason=\"zero-bid\"}")).isEqualTo(1);
        assertThat(metric("roughcal_last_good_run_age_seconds"))
                .isCloseTo(Instant.now().getEpochSecond() - beforeVersionTwo.getEpochSecond(), within(30.0));
        assertThat(metric("roughcal_day_missed")).isEqualTo(1);
        assertThat(service.get("/api/v1/status").json().get("dueDate").asText()).isGreaterThan("2025-05-09");
        String scraped = service.get("/q/metrics").text();
        assertThat(Pattern.compile("roughcal_\\w+")
                        .matcher(Files.readString(Cli.CHECKOUT.resolve("dashboards/prometheus/alerts.yml")))
                        .results())
                .isNotEmpty()
                .allMatch(name -> scraped.contains("# TYPE " + name.group() + " gauge"));
    }

    @Test
    @Order(2)
    void theLinkHeaderPagesThroughTheRowsOfTheHistoryCommand() throws Exception {
        ArrayNode rows = Json.array();
        int pages = 0;
        for (String path = "/api/v1/calibrations?model=rough-heston&from=2025-05-06&limit=2"; path != null; pages++) {
            Answer page = service.get(path);
            rows.addAll((ArrayNode) page.json());
            Matcher next = Pattern.compile("<([^>]*)>; rel=\"next\"").matcher(page.header("Link"));
            path = next.find() ? next.group(1) : null;
        }
        assertThat(pages).isEqualTo(2);
        assertThat(rows).isEqualTo(command("history", "--model", "rough-heston", "--from", "2025-05-06", "--json"));
        assertThat(service.get(RUN).json()).isEqualTo(command("show", "2025-05-05", "rough-heston", "--json"));
    }

    @Test
    @Order(3)
    void anApprovalNeedsTheTokenAndChangesTheOfficialRunFromThenOn() throws Exception {
        String approval = "{\"version\": 1, \"by\": \"desk\", \"reason\": \"the correction was wrong\"}";
        assertThat(service.post(RUN + "/approvals", approval).header("WWW-Authenticate"))
                .startsWith("Bearer");
        assertThat(service.get(RUN).json().get("version").asInt()).isEqualTo(2);
        String asOf = "/api/v1/calibrations?to=2025-05-05&asOf=" + beforeVersionTwo.atOffset(ZoneOffset.ofHours(2));
        assertThat(service.get(asOf).json().at("/0/version").asInt()).isEqualTo(1);

        assertThat(service.post(RUN + "/approvals", approval, AUTHORISED).status())
                .isEqualTo(201);

        assertThat(service.get(RUN).json().get("version").asInt()).isEqualTo(1);
        assertThat(service.get(RUN + "/versions").json().findValuesAsText("official"))
                .containsExactly("true", "false");
        assertThat(service.get(RUN + "/diff?from=1&to=2")
                        .json()
                        .get("sameQuotes")
                        .asBoolean())
                .isTrue();
    }

    @Test
    @Order(4)
    void anUploadIsAJobWhoseRunIsThatOfTheSameFiles() throws Exception {
        Answer accepted = service.upload(
                "/api/v1/jobs?model=rough-bergomi",
                TOKEN,
                List.of(
                        Map.entry("../up/quotes.csv", SAMPLE.resolve("spx.csv")),
                        Map.entry("quotes.csv", SAMPLE.resolve("vix.csv")),
                        Map.entry("set", "effort=draft")));
        assertThat(accepted.status()).as(accepted.text()).isEqualTo(202);
        String job = accepted.header("Location");
        service.await(
                "the job", () -> service.get(job).json().get("state").asText().equals("done"));

        assertThat(service.get("/api/v1/markets/2025-06-02/inputs").json().findValuesAsText("source"))
                .containsExactlyInAnyOrder("quotes.csv", "copy 2/quotes.csv");
        assertThat(service.get("/api/v1/markets/2025-06-02").json().get("spx"))
                .isEqualTo(command("surface", SAMPLE, "--json").get("spx"));
        JsonNode rerun = command("calibrate", SAMPLE, "--model", "rough-bergomi", "--set", "effort=draft", "--json");
        assertThat(rerun.at("/runs/0/version").asInt()).isEqualTo(1);
        assertThat(metric("roughcal_job_seconds_sum{state=\"done\"}"))
                .isPositive()
                .isCloseTo(metric("roughcal_last_job_seconds"), within(0.01));
    }

    @Test
    @Order(5)
    void pricesAndAnalysesNeedNoToken() throws Exception {
        Path request = Files.writeString(folder.resolve("price.json"), PRICE);
        assertThat(service.post("/api/v1/price", PRICE, "Content-Type", "application/x-www-form-urlencoded")
                        .json()
                        .get("spx"))
                .isEqualTo(command("price", request, "--json").get("spx"));
        // Forde, Gerhold and Smith, equation 19.
        String limits = "{\"analysis\": \"vix-limits\"," + PRICE.substring(1, PRICE.indexOf(", \"spx\"")) + "}";
        assertThat(service.post("/api/v1/analytics", limits).json().get("level").asDouble())
                .isCloseTo(1.140244, within(1e-6));
    }

    @Test
    @Order(5)
    void aCurveBelowTheModelsFloorIsRaisedOnlyOnRequest() throws Exception {
        // With next to no vol of vol, the variance is the floor c, a vol of 30%.
        String request = """
                {"model": "quadratic-rough-heston", "parameters": {"H": 0.1, "nu": 0.01, "lambda": 1, "c": 0.09},
                 "xi0": {"t": [0], "value": [0.04]}, "spx": [{"t": 0.25, "logStrikes": [0]}], "effort": "search"}""";
        assertProblem(service.post("/api/v1/price", request), 400, "cannot match xi0");
        JsonNode raised = service.post("/api/v1/price", "{\"unmatchedXi0\": \"raise\"," + request.substring(1))
                .json();
        assertThat(raised.at("/spx/0/vols/0").asDouble()).isCloseTo(0.3, within(0.005));
        assertThat(raised.at("/warnings/0").asText()).contains("it was raised");
    }

    @ParameterizedTest
    @Order(6)
    @CsvSource(delimiter = '|', textBlock = """
            GET    | /api/v1/calibrations?from=24.07.2026                  |          | 400 | from: '24.07.2026' is not a date
            GET    | /api/v1/calibrations?asof=2026-07-24T00:00:00Z        |          | 400 | no query parameter 'asof'
            GET    | /api/v1/calibrations?to=2025-05-05&to=2025-05-06      |          | 400 | given 2 times
            GET    | /api/v1/calibrations?model=heston                     |          | 400 | unknown model
            GET    | /api/v1/calibrations?limit=10001                      |          | 400 | between 1 and 10000
            GET    | /api/v1/calibrations/2025-05-05/rough-heston?version=9|          | 404 | no version 9
            GET    | /api/v1/markets/2020-01-02                            |          | 404 | no market
            GET    | /api/v1/jobs/999999                                   |          | 404 | no job
            GET    | /api/v1/nothing                                       |          | 404 | no such route
            GET    | /nothing                                              |          | 404 | no such route
            DELETE | /api/v1/calibrations/2025-05-05/rough-heston          |          | 405 | does not take DELETE
            POST   | /api/v1/calibrations/2025-05-05/rough-heston/approvals| {"by":1} | 400 | the body must be
            POST   | /api/v1/price                                         | {"model" | 400 | the body
            POST   | /api/v1/jobs                                          | a,b      | 400 | no SPX or VIX quotes in the upload
            """)
    void everyRefusalIsAProblemDocument(String method, String path, String body, int status, String detail)
            throws Exception {
        assertProblem(
                service.send(method, path, BodyPublishers.ofString(body == null ? "" : body), AUTHORISED),
                status,
                detail);
    }

    @Test
    @Order(6)
    void aMalformedRequestIsTheClientsFault() throws Exception {
        String token = "Bearer " + TOKEN;
        String form = "multipart/form-data; boundary=a";
        assertProblem(
                service.post("/api/v1/jobs", "--a", "Authorization", token, "Content-Type", form), 400, "cut short");
        assertProblem(
                service.post("/api/v1/jobs", "a", "Authorization", token, "Content-Type", ";;/"), 400, "Content-Type");
        assertThat(statusLine("GET /api/v1/days?limit=%zz HTTP/1.1\r\nHost: localhost"))
                .contains("400");
    }

    @Test
    @Order(7)
    void sizesPastTheLimitsAreRefused() throws Exception {
        byte[] large = " ".repeat((1 << 20) + 1).getBytes(US_ASCII);
        assertProblem(service.send("POST", "/api/v1/price", BodyPublishers.ofByteArray(large)), 413, "1 MiB");
        assertProblem(
                service.send(
                        "POST", "/api/v1/price", BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(large))),
                413,
                "1 MiB");
        assertProblem(
                service.post("/api/v1/price", "{\"paths\": 16000000, \"steps\": 10000," + PRICE.substring(1)), 413, "");
        String announced = "Authorization: Bearer " + TOKEN + "\r\nContent-Length: " + ((256 << 20) + 1);
        assertThat(statusLine("POST /api/v1/jobs HTTP/1.1\r\nHost: localhost\r\n" + announced))
                .contains("413");
    }

    @Test
    @Order(8)
    void aForeignHostIsRefusedAndThePageHasAStrictPolicy() throws Exception {
        for (String path : List.of("/", "/api/v1/days", "/q/health", "/q/metrics", "/q/openapi")) {
            assertThat(statusLine("GET " + path + " HTTP/1.1\r\nHost: other.invalid"))
                    .contains("403");
            assertThat(service.get(path).status()).isEqualTo(200);
        }
        assertThat(service.get("/").header("Content-Security-Policy"))
                .startsWith("default-src 'none'")
                .doesNotContain("unsafe");
        assertThat(service.get("/q/openapi").text()).contains("/api/v1/calibrations/{date}/{model}/approvals");
    }

    @Test
    @Order(9)
    void healthFollowsPostgresqlAndKafka() throws Exception {
        service.await("health", () -> service.get("/q/health").status() == 200);
        postgres.stop();
        assertThat(check("postgresql")).isEqualTo("DOWN");
        assertThat(service.get("/q/health/ready").status()).isEqualTo(503);
        assertThat(service.get("/q/health/live").status()).isEqualTo(200);
        assertThat(metric("roughcal_database_up")).isZero();
        assertProblem(service.get("/api/v1/days"), 503, "database");
        broker.close();
        postgres.start();
        service.await("the database", () -> service.get("/api/v1/days").status() == 200);
        assertThat(check("postgresql")).isEqualTo("UP");
        service.await("Kafka to be missed", () -> check("kafka").equals("DOWN"));
    }

    @Test
    @Order(10)
    void aFullQueueSaysWhenToTryAgain() throws Exception {
        Answer answer;
        int seed = 0;
        do {
            answer = service.send(
                    "POST",
                    "/api/v1/jobs?seed=" + ++seed,
                    BodyPublishers.ofFile(SAMPLE.resolve("spx.csv")),
                    AUTHORISED);
        } while (answer.status() == 202 && seed < 5);
        assertProblem(answer, 429, "");
        assertThat(answer.header("Retry-After")).isEqualTo("5");
    }

    private static void assertProblem(Answer answer, int status, String detail) {
        assertThat(answer.status()).as(answer.text()).isEqualTo(status);
        assertThat(answer.header("Content-Type")).startsWith("application/problem+json");
        assertThat(answer.json().get("status").asInt()).isEqualTo(status);
        assertThat(answer.json().get("detail").asText()).contains(detail);
    }

    private static JsonNode command(Object... arguments) {
        return Cli.runWith(postgres.environment(), arguments).json();
    }

    private static double metric(String name) throws Exception {
        return service.get("/q/metrics")
                .text()
                .lines()
                .filter(line -> line.replace(",}", "}").startsWith(name + " "))
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
                .findFirst()
                .orElse(Double.NaN);
    }

    private static String check(String name) throws Exception {
        for (JsonNode check : service.get("/q/health").json().get("checks")) {
            if (check.get("name").asText().equals(name)) {
                return check.get("status").asText();
            }
        }
        throw new AssertionError("there is no check of " + name);
    }

    /** For the headers that Java's HTTP client will not send. */
    private static String statusLine(String head) throws Exception {
        try (Socket socket = new Socket("127.0.0.1", service.port())) {
            socket.getOutputStream().write((head + "\r\n\r\n").getBytes(US_ASCII));
            return new BufferedReader(new InputStreamReader(socket.getInputStream(), US_ASCII)).readLine();
        }
    }
}
