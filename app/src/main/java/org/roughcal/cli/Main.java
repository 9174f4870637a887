package org.roughcal.cli;

import io.quarkus.runtime.annotations.QuarkusMain;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.function.Function;
import org.roughcal.access.TokenCommands;
import org.roughcal.analytics.AnalyticsCommands;
import org.roughcal.database.DatabaseCommands;
import org.roughcal.desk.DeskCommands;
import org.roughcal.input.BadInputException;
import org.roughcal.jobs.JobCommands;
import org.roughcal.marketview.SurfaceCommands;
import org.roughcal.output.Output;
import org.roughcal.positions.BookCommands;
import org.roughcal.pricing.PriceCommands;
import org.roughcal.runs.CodeVersion;
import org.roughcal.runs.RunCommands;
import org.roughcal.runs.Tasks;
import org.roughcal.runs.TimeArguments;
import org.roughcal.service.ServiceCommands;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.TypeConversionException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Runs one command. Only the commands that serve HTTP start Quarkus, so the others start quickly. */
@QuarkusMain
@Command(
        name = "roughcal",
        description = "Calibrates rough-volatility models to SPX and VIX, and keeps the results.",
        synopsisSubcommandLabel = "COMMAND")
public final class Main {
    private static final List<Class<?>> ABOUT_ALL = List.of(CompletionCommand.class, CommandLine.HelpCommand.class);

    private Main() {}

    /** Exits with 0 on success, 2 for bad input or usage, and 1 otherwise. */
    public static void main(String[] args) {
        // Both the parser and the log take long to load, and neither needs the other.
        FutureTask<CommandLine> parser = new FutureTask<>(Main::parser);
        new Thread(parser).start();
        ConsoleLog.start();
        VectorModule.loadIfAsked();
        PrintWriter out = new PrintWriter(new FileOutputStream(FileDescriptor.out), true, StandardCharsets.UTF_8);
        PrintWriter err = new PrintWriter(System.err, true, StandardCharsets.UTF_8);
        int status = run(Tasks.await(parser), out, err, args);
        if (out.checkError() && status == ExitCode.OK) {
            err.println("roughcal: could not write the whole result to standard output");
            status = ExitCode.SOFTWARE;
        }
        if (status == ExitCode.OK) {
            markSuccess();
        }
        System.exit(status);
    }

    /** The launcher keeps a class-data archive only from a run that did its whole job. */
    private static void markSuccess() {
        String marker = System.getProperty("roughcal.successMarker");
        if (marker != null) {
            try {
                Files.writeString(Path.of(marker), "");
            } catch (IOException folderGone) {
                // The result stands; only the next start is slower.
            }
        }
    }

    static int run(PrintWriter out, PrintWriter err, String... args) {
        return run(parser(), out, err, args);
    }

    private static CommandLine parser() {
        System.setProperty("picocli.converters.excludes", "java.sql.*");
        return new CommandLine(new Main());
    }

    private static int run(CommandLine commandLine, PrintWriter out, PrintWriter err, String... args) {
        // The JVM turns bytes that its locale cannot decode into this character, which would be stored as if meant.
        if (Arrays.stream(args).anyMatch(argument -> argument.indexOf('\uFFFD') >= 0)) {
            err.println(
                    "roughcal: an argument is not valid text in this locale; set LC_ALL=C.UTF-8 and pass it as UTF-8");
            return ExitCode.USAGE;
        }
        commandsFor(args).forEach(commandLine::addSubcommand);
        addHelp(commandLine);
        commandLine
                .getCommandSpec()
                .versionProvider(() -> new String[] {"roughcal " + CodeVersion.current()})
                .addOption(OptionSpec.builder("--version")
                        .versionHelp(true)
                        .description("Show the version.")
                        .build());
        commandLine
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .registerConverter(LocalDate.class, converter(TimeArguments::date))
                .registerConverter(Instant.class, converter(TimeArguments::instant))
                .setParameterExceptionHandler((failure, ignored) -> reportUsage(failure, err))
                .setExecutionExceptionHandler((failure, command, parsed) -> report(failure, err));
        try {
            if (args.length == 0) {
                commandLine.usage(err);
                return ExitCode.USAGE;
            }
            return commandLine.execute(args);
        } catch (OutOfMemoryError failure) {
            err.println("roughcal: out of memory; give it more, such as JAVA_OPTS=-Xmx4g");
            return ExitCode.SOFTWARE;
        } finally {
            out.flush();
        }
    }

    private static List<Class<?>> commands() {
        List<Class<?>> commands = new ArrayList<>();
        commands.addAll(ServiceCommands.ALL);
        commands.addAll(RunCommands.ALL);
        commands.addAll(DeskCommands.ALL);
        commands.addAll(BookCommands.ALL);
        commands.addAll(SurfaceCommands.ALL);
        commands.addAll(PriceCommands.ALL);
        commands.addAll(AnalyticsCommands.ALL);
        commands.addAll(JobCommands.ALL);
        commands.addAll(DatabaseCommands.ALL);
        commands.addAll(TokenCommands.ALL);
        commands.addAll(ABOUT_ALL);
        return commands;
    }

    /** Inspecting a command costs start-up time, so a named one is the only one registered. */
    private static List<Class<?>> commandsFor(String[] args) {
        List<Class<?>> all = commands();
        for (Class<?> command : all) {
            String name = command.getAnnotation(Command.class).name();
            if (args.length > 0 && name.equals(args[0]) && !ABOUT_ALL.contains(command)) {
                return List.of(command);
            }
        }
        return all;
    }

    private static <T> ITypeConverter<T> converter(Function<String, T> parser) {
        return text -> {
            try {
                return parser.apply(text);
            } catch (BadInputException failure) {
                throw new TypeConversionException(failure.getMessage());
            }
        };
    }

    private static void addHelp(CommandLine command) {
        if (command.getCommandSpec().findOption("--help") == null) {
            command.getCommandSpec()
                    .addOption(OptionSpec.builder("-h", "--help")
                            .usageHelp(true)
                            .description("Show this help.")
                            .build());
        }
        command.getSubcommands().values().forEach(Main::addHelp);
    }

    private static int reportUsage(ParameterException failure, PrintWriter err) {
        String advice = "see '" + failure.getCommandLine().getCommandSpec().qualifiedName() + " --help'";
        if (failure instanceof UnmatchedArgumentException unmatched
                && !unmatched.getSuggestions().isEmpty()) {
            advice = "did you mean " + unmatched.getSuggestions().get(0) + "?";
        }
        err.println("roughcal: " + Output.printable(String.valueOf(failure.getMessage())) + " (" + advice + ")");
        return ExitCode.USAGE;
    }

    private static int report(Exception failure, PrintWriter err) {
        if (ConsoleLog.debugging()) {
            failure.printStackTrace(err);
        }
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            // Futures and pools wrap what was thrown.
            if (cause instanceof BadInputException) {
                err.println("roughcal: " + Output.printable(String.valueOf(cause.getMessage())));
                return ExitCode.USAGE;
            }
        }
        String message = failure.getMessage();
        err.println("roughcal: " + Output.printable(message == null ? failure.toString() : message));
        return ExitCode.SOFTWARE;
    }
}
