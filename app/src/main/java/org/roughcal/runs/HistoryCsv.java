package org.roughcal.runs;

import com.fasterxml.jackson.core.io.NumberOutput;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.roughcal.history.RunSummary;

/** The history as CSV, with a column for each parameter of any model in it and one for its standard error. */
final class HistoryCsv {
    private static final List<String> FIXED_COLUMNS = List.of(
            "date",
            "model",
            "version",
            "status",
            "approved",
            "latestVersion",
            "storedAt",
            "score",
            "spxRmse",
            "vixRmse",
            "futuresRmse",
            "vixIndex");

    private HistoryCsv() {}

    static String of(List<RunSummary> rows) {
        List<String> parameters = rows.stream()
                .flatMap(run -> run.parameters().values().keySet().stream())
                .distinct()
                .toList();
        List<String> header = new ArrayList<>(FIXED_COLUMNS);
        header.addAll(parameters);
        parameters.forEach(name -> header.add(name + "StandardError"));
        StringWriter text = new StringWriter();
        try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(text)) {
            csv.writeRecord(header);
            rows.forEach(run -> csv.writeRecord(cells(run, parameters)));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        return text.toString();
    }

    private static List<String> cells(RunSummary run, List<String> parameters) {
        List<String> cells = new ArrayList<>(List.of(
                run.key().date().toString(),
                run.key().model(),
                String.valueOf(run.key().version()),
                run.status(),
                String.valueOf(run.approved()),
                String.valueOf(run.latestVersion()),
                run.storedAt().toString(),
                number(run.fit().score()),
                number(run.fit().spxRmse()),
                number(run.fit().vixRmse()),
                number(run.fit().futuresRmse()),
                number(run.vixIndex())));
        parameters.forEach(name -> cells.add(number(run.parameters().values().get(name))));
        Map<String, String> errors = new HashMap<>();
        run.estimates().forEach(estimate -> errors.put(estimate.parameter(), number(estimate.standardError())));
        parameters.forEach(name -> cells.add(errors.getOrDefault(name, "")));
        return cells;
    }

    private static String number(@Nullable Double value) {
        return value == null ? "" : NumberOutput.toString(value, true);
    }
}
