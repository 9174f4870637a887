package org.roughcal.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.roughcal.input.BadInputException;

class AccessTest {
    @ParameterizedTest
    @CsvSource(textBlock = """
            true,  GET,    /api/v1/days,      localhost:8080,         ,                      ,               200
            true,  GET,    /api/v1/days,      [::1]:8080,             ,                      ,               200
            true,  GET,    /,                 127.0.0.1,              ,                      ,               200
            true,  GET,    /,                 other.invalid,          ,                      ,               403
            true,  GET,    /api/v1/days,      127.0.0.1.a.invalid,    ,                      ,               403
            true,  GET,    /api/v1/days,      localhost.a.invalid:80, ,                      Bearer s3cret,  403
            true,  GET,    /api/v1/days,      ,                       ,                      ,               403
            true,  POST,   /api/v1/jobs,      localhost,              ,                      ,               401
            true,  POST,   /api/v1/jobs,      localhost,              ,                      Bearer s3cre,   401
            true,  POST,   /api/v1/jobs,      localhost,              ,                      Bearer s3crets, 401
            true,  POST,   /api/v1/jobs,      localhost,              ,                      s3cret,         401
            true,  POST,   /api/v1/jobs,      localhost,              ,                      bearer s3cret,  200
            true,  DELETE, /api/v1/days,      localhost,              ,                      ,               401
            true,  POST,   /api/v1/price,     localhost:8080,         ,                      ,               200
            true,  POST,   /api/v1/analytics, localhost:8080,         http://localhost:8080, ,               200
            true,  POST,   /api/v1/price,     localhost:8080,         http://localhost:81,   ,               403
            true,  POST,   /api/v1/price,     localhost:8080,         null,                  ,               403
            false, GET,    /,                 desk.invalid,           ,                      ,               200
            false, GET,    /assets/main.js,   desk.invalid,           ,                      ,               200
            false, GET,    /assets/../q/x,    desk.invalid,           ,                      ,               401
            false, GET,    /api/v1/days,      localhost,              ,                      ,               401
            false, GET,    /q/metrics,        desk.invalid,           ,                      ,               401
            false, POST,   /api/v1/price,     desk.invalid,           ,                      ,               401
            false, GET,    /api/v1/days,      desk.invalid,           ,                      Bearer s3cret,  200
            """)
    void decides(
            boolean loopback, String method, String path, String host, String origin, String authorization, int status)
            throws IOException {
        Access access = new Access(ApiToken.of(Map.of("ROUGHCAL_API_TOKEN", "s3cret\n")), loopback);
        Access.Request request = new Access.Request(method, path, host, origin, authorization);
        assertThat(access.refusal(request).map(Problem::status).orElse(200)).isEqualTo(status);
        assertThat(access.toString()).doesNotContain("s3cret");
    }

    @Test
    void keepsARandomTokenThatOnlyItsOwnerCanRead(@TempDir Path folder) throws IOException {
        Map<String, String> settings =
                Map.of("ROUGHCAL_HOME", folder.resolve("home").toString());
        ApiToken first = ApiToken.of(settings);
        Path file = Path.of(first.source());
        String header = "Bearer " + Files.readString(file).strip();

        assertThat(header).matches("Bearer [0-9a-f]{64}");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-------");
        assertThat(first.isIn(header)).isTrue();
        assertThat(ApiToken.of(settings).isIn(header)).isTrue();
        assertThat(ApiToken.of(Map.of("ROUGHCAL_HOME", folder.toString())).isIn(header))
                .isFalse();

        Files.writeString(file, "\n");
        assertThatThrownBy(() -> ApiToken.of(settings)).isInstanceOf(BadInputException.class);
    }

    @Test
    void refusesATokenThatNoHeaderCouldCarryWithoutShowingIt() {
        assertThatThrownBy(() -> ApiToken.of(Map.of("ROUGHCAL_API_TOKEN", "two words")))
                .isInstanceOf(BadInputException.class)
                .hasMessageNotContaining("two words");
    }
}
