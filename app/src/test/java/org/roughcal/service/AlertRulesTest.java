package org.roughcal.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.roughcal.cli.Cli;

class AlertRulesTest {
    @Test
    void fireOnAMissedOrFlaggedDayAndOnNoOther() throws Exception {
        Optional<Path> promtool = Browser.onPath("promtool");
        assumeTrue(promtool.isPresent(), "install Prometheus's promtool");
        Process test = new ProcessBuilder(promtool.orElseThrow().toString(), "test", "rules", "alerts-test.yml")
                .directory(Cli.CHECKOUT.resolve("dashboards/prometheus").toFile())
                .redirectErrorStream(true)
                .start();
        String report = new String(test.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(test.waitFor()).as(report).isZero();
    }
}
