package org.roughcal.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.roughcal.calibration.Settings;
import org.roughcal.input.BadInputException;

class SettingLinesTest {
    private static final Map<String, String> EXPECTED = Settings.of(
                    Map.of("weight.vix", "0.5", "bounds.rough-heston.rho", "-0.9,-0.5"))
            .asMap();

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "windows-1252"})
    void anyEncodingReadsTheSame(String charset) throws IOException {
        String text = "weight.vix=0.5\r\n# réglé à Genève\r\nbounds.rough-heston.rho=\u20130.9,-0.5";

        if (charset.startsWith("UTF")) {
            assertThat(read("\uFEFF" + text, charset).settings().asMap()).isEqualTo(EXPECTED);
        }
        if (!charset.startsWith("UTF-32")) {
            assertThat(read(text, charset).settings().asMap()).isEqualTo(EXPECTED);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\n\n  Weight.VIX : 0.50  \t\r\rBOUNDS.Rough-Heston.RHO -0.9, -0.5\n",
                "weight.vix = 0.5 # halved, see C:\\users\\\nbounds.rough-heston.rho = -0.9, \\\n    -0.5",
                "; desk\nweight.vix\u00A0=\u00A0\"0.5\"\nbounds.rough-heston.rho = \u201C\u22120.9, \u22120.5\u201D",
                "weight.vix=0.5\nbounds.rough-heston.rho=-0.9,-0.5\nweight.vix = 0.5"
            })
    void anyWayOfTypingReadsTheSame(String text) throws IOException {
        assertThat(read(text, "UTF-8").settings().asMap()).isEqualTo(EXPECTED);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            weight.vox = 1             | line 2: unknown setting weight.vox
            weight.vix = 0,5           | line 2: setting weight.vix is '0,5'
            weight.vix                 | line 2: setting weight.vix is ''
            Weight.spx = 3             | line 2: Weight.spx is '3' here, but '2' in
            fixed.no-model.H = 0.1     | line 2: setting fixed.no-model.h: unknown model
            weight.vix = \\u12         | line 2: a backslash
            window.spx.min-days = 3000 | min-days is above
            """)
    void aFaultIsNamedWithItsFileAndLine(String line, String message) {
        assertThatThrownBy(() -> read("weight.spx = 2\n" + line, "UTF-8").settings())
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("desk.properties", message);
    }

    @Test
    void anEmptyFileIsAMistakeButOneOfCommentsIsNot() throws IOException {
        assertThatThrownBy(() -> read("\uFEFF\r\n", "UTF-8")).hasMessageContaining("is empty");
        assertThat(read("# weight.vix = 2", "UTF-8").settings().asMap())
                .isEqualTo(Settings.defaults().asMap());
    }

    @Test
    void theCommandLineOverridesTheFile() throws IOException {
        SettingLines lines = read("weight.vix = 0.5", "UTF-8");

        lines.override("Weight.vix=2");

        assertThat(lines.settings().asMap()).containsEntry("weight.vix", "2");
        assertThatThrownBy(() -> lines.override("weight.vix=3")).hasMessageContaining("but '2' in --set");
        assertThatThrownBy(() -> lines.override("weight.vix")).hasMessageContaining("KEY=VALUE");
    }

    private SettingLines read(String text, String charset) throws IOException {
        SettingLines lines = new SettingLines();
        lines.read(Files.writeString(folder.resolve("desk.properties"), text, Charset.forName(charset)));
        return lines;
    }
}
