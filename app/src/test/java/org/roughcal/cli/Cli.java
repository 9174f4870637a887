package org.roughcal.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.roughcal.output.Json;

/** Runs commands for tests, in this JVM or through the launcher. */
public final class Cli {
    public static final Path CHECKOUT = Path.of(System.getProperty("roughcal.checkout"));

    private Cli() {}

    public record Result(int exit, String out, String err) {
        public JsonNode json() {
            if (exit != 0) {
                throw new AssertionError("exit " + exit + ": " + err);
            }
            try {
                return Json.mapper().readTree(out);
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        }
    }

    /** Runs a command in this JVM. */
    public static Result run(Object... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int exit = Main.run(new PrintWriter(out, true), new PrintWriter(err, true), texts(args));
        return new Result(exit, out.toString(), err.toString());
    }

    /** Runs a command in this JVM with {@code ROUGHCAL_*} settings, given as system properties while it runs. */
    public static Result runWith(Map<String, String> settings, Object... args) {
        settings.forEach(System::setProperty);
        try {
            return run(args);
        } finally {
            settings.keySet().forEach(System::clearProperty);
        }
    }

    /** The launcher as a process of its own, which becomes the JVM. It sees only the given {@code ROUGHCAL_*}. */
    public static ProcessBuilder process(Map<String, String> environment, Object... args) {
        List<String> command =
                new ArrayList<>(List.of(CHECKOUT.resolve("roughcal").toString()));
        command.addAll(List.of(texts(args)));
        ProcessBuilder process = new ProcessBuilder(command);
        process.environment().keySet().removeIf(name -> name.startsWith("ROUGHCAL_"));
        process.environment().put("JAVA_HOME", System.getProperty("java.home"));
        process.environment().put("ROUGHCAL_NO_BUILD", "1");
        process.environment().putAll(environment);
        return process;
    }

    private static String[] texts(Object... args) {
        return Arrays.stream(args).map(String::valueOf).toArray(String[]::new);
    }
}
