package org.roughcal.marketview;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roughcal.files.QuoteFiles;
import org.roughcal.market.Market;
import org.roughcal.output.Output;
import org.roughcal.quote.Rejection;
import org.roughcal.surface.Markets;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code roughcal surface}. */
@Command(name = "surface", description = "Read quotes, and print the clean market, its eSSVI surface and xi0.")
@SuppressWarnings("NullAway.Init")
final class SurfaceCommand implements Runnable {
    @Parameters(arity = "1..*", paramLabel = "PATH", description = "Quote files, or folders of them.")
    private List<Path> paths;

    @Option(names = "--date", paramLabel = "D", description = "The day to pick, or the one that the files lack.")
    private @Nullable LocalDate date;

    @Option(names = "--rejected", description = "List the rows that were set aside, with file, line and reason.")
    private boolean listRejected;

    @Mixin
    private Output output;

    @Override
    public void run() {
        Market market = Markets.of(QuoteFiles.read(paths, date));
        market.warnings().forEach(output::warn);
        if (!listRejected) {
            output.result(() -> MarketJson.of(market), () -> MarketText.of(market));
            return;
        }
        List<Rejection> rows = market.rejected().stream()
                .sorted(Comparator.comparing((Rejection row) -> row.origin().source())
                        .thenComparingLong(row -> row.origin().line()))
                .toList();
        output.result(
                () -> MarketJson.of(market).<ObjectNode>set("rejectedRows", MarketJson.rejectedRows(rows)),
                () -> MarketText.rejectedRows(rows));
    }
}
