package org.roughcal.postgres;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.roughcal.input.BadInputException;

class DatabaseTest {
    @Test
    void readsJdbcAndLibpqUrls() {
        assertThat(login("postgres://desk:p%40ss+word@db:6432/risk?sslmode=require"))
                .isEqualTo(new Login("jdbc:postgresql://db:6432/risk?sslmode=require", "desk", "p@ss+word"));
        assertThat(login(" jdbc:postgresql://db/risk?password=s@cret ")).hasToString("db/risk");
        assertThatThrownBy(() -> login("mysql://desk:secret@db/risk"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("ROUGHCAL_DB_URL")
                .hasMessageNotContaining("secret");
    }

    @Test
    void aWrongPasswordGetsOneLineWithoutIt() {
        Map<String, String> environment = new HashMap<>(TestDatabase.environment());
        environment.put("ROUGHCAL_DB_URL", environment.get("ROUGHCAL_DB_URL") + "?password=hunter2");

        assertThatThrownBy(() -> Database.open(environment))
                .isInstanceOf(DatabaseException.class)
                .hasMessageContaining("password authentication failed")
                .hasMessageNotContainingAny("hunter2", "\n");
    }

    @Test
    void aDatabaseOfANewerReleaseIsRefused() {
        Map<String, String> environment = TestDatabase.environment();
        try (Database database = Database.open(environment)) {
            database.sql()
                    .execute("insert into flyway_schema_history"
                            + " values (999, '999', 'later', 'SQL', 'V999__later.sql', 1, 'x', now(), 1, true)");
        }

        assertThatThrownBy(() -> Database.open(environment)).hasMessageContaining("newer roughcal");
    }

    @Test
    void thePoolOutlivesARestartOfAnExternalServer(@TempDir Path folder) throws Exception {
        try (TestServer server = new TestServer(folder);
                Database database = Database.open(server.environment())) {
            assertThat(database.sql().fetchValue("select count(*) from run")).isEqualTo(0L);

            server.stop();
            assertThat(database.ping()).isFalse();
            assertThatThrownBy(() -> Database.open(server.environment()))
                    .isInstanceOf(DatabaseException.class)
                    .hasMessageStartingWith("cannot connect to the PostgreSQL database at 127.0.0.1:");
            server.start();
            Thread.sleep(600);

            assertThat(database.ping()).isTrue();
            assertThat(database.sql().fetchValue("select count(*) from run")).isEqualTo(0L);
        }
    }

    @Test
    void aHomeThatIsAFileIsNamed(@TempDir Path folder) throws Exception {
        Path file = Files.writeString(folder.resolve("home"), "");

        assertThatThrownBy(() -> Database.open(Map.of("ROUGHCAL_HOME", file.toString())))
                .isInstanceOf(DatabaseException.class)
                .hasMessageContaining(file.toString());
    }

    private static Login login(String url) {
        return Login.external(Map.of("ROUGHCAL_DB_URL", url)).orElseThrow();
    }
}
