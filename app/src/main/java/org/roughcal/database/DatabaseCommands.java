package org.roughcal.database;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.roughcal.environment.Environment;
import org.roughcal.input.BadInputException;
import org.roughcal.output.Json;
import org.roughcal.output.Output;
import org.roughcal.output.TextTable;
import org.roughcal.postgres.Backups;
import org.roughcal.postgres.Database;
import org.roughcal.postgres.Login;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code backup}, {@code restore} and {@code database}. */
public final class DatabaseCommands {
    public static final List<Class<?>> ALL = List.of(Backup.class, Restore.class, Hold.class);

    private DatabaseCommands() {}

    private static void print(Output output, String done, Map<String, Long> rows) {
        TextTable table = new TextTable("table", "rows");
        rows.forEach(table::row);
        output.result(() -> Map.of("rows", rows), () -> table + done);
    }

    @Command(name = "backup", description = "Write the whole database to a new file, while it stays in use.")
    static final class Backup implements Runnable {
        @Parameters(paramLabel = "FILE", description = "The zip file to create.")
        Path file = Path.of("");

        @Mixin
        Output output = new Output();

        @Override
        public void run() {
            print(output, "Wrote " + file + ".", Backups.write(Environment.current(), file));
        }
    }

    @Command(name = "restore", description = "Load a backup into an empty database.")
    static final class Restore implements Runnable {
        @Parameters(paramLabel = "FILE", description = "A file that backup wrote.")
        Path file = Path.of("");

        @Mixin
        Output output = new Output();

        @Override
        public void run() {
            print(output, "Restored " + file + ".", Backups.restore(Environment.current(), file));
        }
    }

    @Command(name = "database", description = "Keep the embedded PostgreSQL running for SQL clients, until Ctrl-C.")
    static final class Hold implements Callable<Integer> {
        @Mixin
        Output output = new Output();

        @Override
        public Integer call() throws InterruptedException {
            Map<String, String> environment = Environment.current();
            if (Environment.setting(environment, "ROUGHCAL_DB_URL").isPresent()) {
                throw new BadInputException("ROUGHCAL_DB_URL names an external database; connect to it directly");
            }
            try (Database database = Database.open(environment)) {
                Login login = database.login();
                String passwordFile = Database.passwordFile(environment).toString();
                output.result(
                        () -> Json.object()
                                .put("url", login.url())
                                .put("user", login.user())
                                .put("passwordFile", passwordFile),
                        () -> "JDBC URL:      " + login.url() + "\npsql URL:      postgresql://" + login.user() + "@"
                                + login + "\nPassword file: " + passwordFile);
                output.progress("Press Ctrl-C to finish.");
                Thread.sleep(Long.MAX_VALUE);
                return 0;
            }
        }
    }
}
