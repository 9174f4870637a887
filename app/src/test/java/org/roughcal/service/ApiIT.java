package org.roughcal.service;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.roughcal.broker.KafkaAccess;
import org.roughcal.cli.Cli;
import org.roughcal.feed.KafkaSettings;
import org.roughcal.history.InventedDay;
import org.roughcal.history.RunStore;
import org.roughcal.market.Market;
import org.roughcal.market.Smile;
import org.roughcal.market.SmileQuote;
import org.roughcal.output.Json;
import org.roughcal.postgres.Database;
import org.roughcal.postgres.ScratchFolder;
import org.roughcal.postgres.TestServer;
import org.roughcal.quote.QuoteSnapshot;
import org.roughcal.service.RunningService.Answer;

/** {@code serve} on loopback, against a PostgreSQL and a Kafka broker that the test can take away. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ApiIT {
    private static final String TOKEN = "token-of-this-test";
    private static final String[] AUTHORISED = {"Authorization", "Bearer " + TOKEN};
    private static final LocalDate INVENTED = LocalDate.parse("2025-05-05");
    private static final String RUN = "/api/v1/calibrations/2025-05-05/rough-heston";
    private static final Path SAMPLE = Cli.CHECKOUT.resolve("samples/2025-06-02");
    private static final int HUGE_QUOTES = 290_000;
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
            InventedDay.of(INVENTED.plusDays(1), 9).save(store, "rough-bergomi", 1, "the file ends in mid-row");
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
        environment.put("JAVA_OPTS", "-Xmx512m");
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
        service.await("every gauge", () -> metric("roughcal_database_up") + metric("roughcal_kafka_up") == 2);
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
        assertThat(metric("roughcal_unresolved_days")).isEqualTo(1);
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
    @Order(3)
    void aNamedTokenSignsForItsHolderUntilItIsRevoked() throws Exception {
        String withdrawals = "/api/v1/calibrations/2025-05-06/rough-bergomi/withdrawals";
        String body = "{\"by\": \"someone else\", \"reason\": \"cut short\"}";
        String[] scraper = bearer(command("token", "create", "scraper", "--role", "read", "--json"));
        String[] approver = bearer(command("token", "create", "desk head", "--role", "approve", "--json"));
        assertProblem(service.post(withdrawals, body, scraper), 403, "the token of scraper lacks the role approve");

        Answer withdrawn = service.post(withdrawals, body, approver);

        assertThat(withdrawn.json().findValuesAsText("by")).as(withdrawn.text()).containsExactly("desk head");
        assertThat(withdrawn.json().findValuesAsText("verified")).containsExactly("true");
        service.await("the alert to end", () -> metric("roughcal_unresolved_days") == 0);
        command("token", "revoke", "desk head", "--json");
        assertProblem(service.post(withdrawals, body, approver), 401, "revoked");
        assertThat(command("token", "list", "--json").toString())
                .contains("scraper")
                .doesNotContain("roughcal_");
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

    @Test
    @Order(5)
    void aPricingStopsWhenItsCallerGoes() throws Exception {
        String slow = """
                {"model": "rough-bergomi", "parameters": {"H": 0.1, "nu": 1, "rho": -0.7}, "paths": 4000000,
                 "steps": 900, "xi0": {"t": [0], "value": [0.04]}, "spx": [{"t": 0.25, "logStrikes": [0]}]}""";
        String head = "POST /api/v1/price HTTP/1.1\r\nHost: localhost\r\nContent-Length: " + slow.length();
        try (Socket caller = new Socket("127.0.0.1", service.port())) {
            caller.getOutputStream().write((head + "\r\n\r\n" + slow).getBytes(US_ASCII));
            service.await("the pricing to start", () -> metric("roughcal_computations") == 1);
        }
        double atHangUp = metric("process_cpu_time_ns_total");

        service.await("the pricing to stop", () -> metric("roughcal_computations") == 0);

        // Finishing would take a minute of processor time.
        assertThat(metric("process_cpu_time_ns_total") - atHangUp).isLessThan(15e9);
        assertThat(service.post("/api/v1/price", PRICE).status()).isEqualTo(200);
    }

    @Test
    @Order(8)
    @Timeout(600)
    void concurrentReadsOfAHugeDayFitInASmallHeap() throws Exception {
        LocalDate date = LocalDate.parse("2024-05-06");
        try (Database database = Database.open(postgres.environment())) {
            hugeDay(date).save(new RunStore(database), "rough-heston", 1);
        }
        HttpClient client = HttpClient.newHttpClient();
        Callable<Long> read = () -> {
            HttpRequest request = HttpRequest.newBuilder(URI.create(service.url("/api/v1/markets/" + date)))
                    .build();
            HttpResponse<InputStream> answer;
            long length;
            // On a busy machine the last readers may be told to come back.
            do {
                answer = client.send(request, HttpResponse.BodyHandlers.ofInputStream());
                length = answer.body().transferTo(OutputStream.nullOutputStream());
            } while (answer.statusCode() == 429);
            return length;
        };
        // Each waits on a thread of its own, and the heap holds only three answers that such threads forgot to drop.
        ExecutorService readers = Executors.newFixedThreadPool(10);

        List<Future<Long>> lengths = readers.invokeAll(Collections.nCopies(10, read));

        readers.shutdown();
        for (Future<Long> length : lengths) {
            assertThat(length.get())
                    .isGreaterThan(50 * HUGE_QUOTES)
                    .isEqualTo(lengths.get(0).get());
        }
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
        service.await("the gauge", () -> metric("roughcal_database_up") == 0);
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

    private static InventedDay hugeDay(LocalDate date) {
        InventedDay small = InventedDay.of(date, 1);
        QuoteSnapshot raw = small.snapshot();
        Market market = small.market();
        Random random = new Random(1);
        List<SmileQuote> quotes = IntStream.range(0, HUGE_QUOTES)
                .mapToObj(i -> new SmileQuote(
                        4000 + i / 128.0, 0.1 + 0.01 * random.nextDouble(), 0.2 + 0.01 * random.nextDouble()))
                .toList();
        List<Smile> spx = new ArrayList<>(market.spx());
        spx.set(0, new Smile("SPXW", spx.get(0).expiry(), spx.get(0).yearsToExpiry(), 5000, "parity", 1, quotes));
        return new InventedDay(
                new QuoteSnapshot(
                        date,
                        raw.valuationTime(),
                        Collections.nCopies(HUGE_QUOTES, raw.quotes().get(0)),
                        List.of(),
                        List.of(),
                        List.of()),
                new Market(
                        date,
                        market.valuationTime(),
                        spx,
                        market.vix(),
                        market.essvi(),
                        market.varianceSwaps(),
                        market.xi0(),
                        market.essviXi0(),
                        market.vixIndex(),
                        market.gaps(),
                        market.rejected(),
                        market.warnings()));
    }

    private static String[] bearer(JsonNode created) {
        return new String[] {"Authorization", "Bearer " + created.get("token").asText()};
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
