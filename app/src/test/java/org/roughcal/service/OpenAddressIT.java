package org.roughcal.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.roughcal.cli.Cli;
import org.roughcal.postgres.TestDatabase;

/** {@code serve} on every address, with nothing stored and a Kafka that never answers. */
class OpenAddressIT {
    private static final String TOKEN = "token-of-this-test";

    @Test
    void readsNeedTheTokenAndThePageAsksForIt(@TempDir Path folder) throws Exception {
        try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Map<String, String> environment = new HashMap<>(TestDatabase.environment());
            environment.put("ROUGHCAL_HOME", folder.toString());
            environment.put("ROUGHCAL_KAFKA", "127.0.0.1:" + silent.getLocalPort());
            environment.put("ROUGHCAL_API_TOKEN", TOKEN);
            try (RunningService service =
                    new RunningService(folder.resolve("log"), environment, "serve", "--host", "0.0.0.0")) {
                checkRoutes(service);
                Cli.Result second = Cli.runWith(environment, "serve", "--port", service.port());
                assertThat(second.exit()).isEqualTo(2);
                assertThat(second.err()).contains("choose another with --host or --port");
                checkPage(service, folder);
            }
        }
    }

    private static void checkRoutes(RunningService service) throws Exception {
        for (String path :
                List.of("/api/v1/calibrations", "/q/health", "/q/metrics", "/q/openapi", "/assets/../api/v1/days")) {
            assertThat(service.get(path).status()).as(path).isEqualTo(401);
        }
        assertThat(service.post("/api/v1/price", "{}").status()).isEqualTo(401);
        assertThat(service.get("/api/v1/calibrations", "Authorization", "Bearer " + TOKEN)
                        .text())
                .isEqualTo("[]");
        assertThat(service.get("/q/health/live").status()).isEqualTo(200);
        RunningService.Answer ready = service.get("/q/health/ready");
        assertThat(ready.status()).isEqualTo(503);
        assertThat(ready.text()).isEqualTo("{\"status\":\"DOWN\"}");
    }

    private static void checkPage(RunningService service, Path downloads) throws Exception {
        try (Browser browser = new Browser(downloads)) {
            browser.open(service.url("/"));
            assertThat(browser.text()).contains("This service needs its API token", "ROUGHCAL_API_TOKEN");
            browser.find("main input").sendKeys(TOKEN, Keys.ENTER);
            browser.awaitText("No day has been calibrated yet");
            browser.find("main a").click();
            browser.awaitText("Upload a day");
            assertThat(browser.text()).doesNotContain("Synthetic");
            assertThat(browser.errors()).allMatch(error -> error.contains("401"));

            service.close();
            browser.find("nav a").click();
            browser.awaitText("Check that “roughcal serve” is running");
        }
    }
}
