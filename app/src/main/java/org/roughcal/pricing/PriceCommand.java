package org.roughcal.pricing;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import org.roughcal.output.Output;
import org.roughcal.output.TextTable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code roughcal price}. */
@Command(name = "price", description = "Price SPX options, VIX futures and VIX options from given parameters.")
@SuppressWarnings("NullAway.Init")
final class PriceCommand implements Runnable {
    @Mixin
    private Output output;

    @Parameters(paramLabel = "REQUEST.json", description = "The request, or - for standard input.")
    private Path file;

    @Override
    public void run() {
        JsonNode answer = RequestFile.answer(file, request -> Pricing.price(request, Pricing.COMMAND_PATH_STEPS));
        answer.path("warnings").forEach(warning -> output.warn(warning.asText()));
        output.result(() -> answer, () -> text(answer));
    }

    private static String text(JsonNode answer) {
        StringBuilder text = new StringBuilder();
        if (!answer.path("spx").isEmpty()) {
            text.append("SPX options\n")
                    .append(vols(answer.path("spx"), "logStrikes", "ln(K/F)", 4))
                    .append('\n');
        }
        if (!answer.path("vix").isEmpty()) {
            TextTable futures = new TextTable("years", "future", "standard error", "step error");
            for (JsonNode smile : answer.path("vix")) {
                futures.row(List.of("t", "future", "futureStandardError", "futureStepError").stream()
                        .map(name -> cell(smile.path(name), 1, 4))
                        .toArray());
            }
            text.append("VIX futures\n").append(futures).append('\n');
            text.append("VIX options\n")
                    .append(vols(answer.path("vix"), "strikes", "strike", 2))
                    .append('\n');
        }
        return text.append("Priced in ")
                .append(cell(answer.path("seconds"), 1, 2))
                .append(" s")
                .toString();
    }

    private static TextTable vols(JsonNode smiles, String strikes, String header, int decimals) {
        TextTable table = new TextTable("years", header, "vol %", "standard error", "step error");
        for (JsonNode smile : smiles) {
            for (int i = 0; i < smile.path(strikes).size(); i++) {
                table.row(
                        cell(smile.path("t"), 1, 4),
                        cell(smile.path(strikes).path(i), 1, decimals),
                        cell(smile.path("vols").path(i), 100, 3),
                        cell(smile.path("standardErrors").path(i), 100, 3),
                        cell(smile.path("stepErrors").path(i), 100, 3));
            }
        }
        return table;
    }

    private static String cell(JsonNode number, double scale, int decimals) {
        return TextTable.fixed(scale * number.asDouble(Double.NaN), decimals);
    }
}
