package org.roughcal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class MainTest {
    @Test
    void everyListedCommandHasItsOwnHelp() {
        List<String> commands = Cli.run("--help")
                .out()
                .lines()
                .filter(line -> line.matches(" {2}[a-z]+ .*"))
                .map(line -> line.strip().split(" ")[0])
                .toList();

        assertThat(commands).contains("calibrate", "surface", "price", "history");
        assertThat(commands)
                .allSatisfy(name -> assertThat(Cli.run(name, "--help").out()).contains("Usage: roughcal " + name));
    }

    @Test
    void aMisspeltCommandGetsASuggestion() {
        Cli.Result result = Cli.run("calibrat");

        assertThat(result.exit()).isEqualTo(2);
        assertThat(result.err()).hasLineCount(1).contains("did you mean calibrate?");
    }

    @Test
    void namesItsVersion() {
        assertThat(Cli.run("--version").out()).matches("roughcal \\d+\\.\\d+\\.\\d+(\\+\\w+(\\.dirty)?)?\\R");
    }
}
