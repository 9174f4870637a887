package org.roughcal.benchmarks;

import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.zip.GZIPOutputStream;
import org.roughcal.calendar.ExchangeCalendar;
import org.roughcal.files.QuoteFiles;

/** Times the picking of one day from gzip files of ever more days, up to a year of full chains. */
public final class ReadingBenchmark {
    private static final LocalDate DAY = LocalDate.of(2025, 6, 2);
    private static final int ROWS_A_DAY = 30_000;

    private ReadingBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        String chain = SurfaceBenchmark.day(ROWS_A_DAY);
        Path file = Files.createTempFile("roughcal-days", ".csv.gz");
        System.out.printf(
                Locale.ROOT,
                "Heap: at most %,d MB (target: 512 suffice). The first read is cold.%n",
                Runtime.getRuntime().maxMemory() >> 20);
        try {
            for (int days : new int[] {1, 25, 252}) {
                write(file, chain, days);
                long start = System.nanoTime();
                int quotes = QuoteFiles.read(List.of(file), DAY).quotes().size();
                System.out.printf(
                        Locale.ROOT,
                        "%,d quotes out of %,d rows: %.2f s%n",
                        quotes,
                        days * ROWS_A_DAY,
                        (System.nanoTime() - start) / 1e9);
            }
        } finally {
            Files.delete(file);
        }
    }

    /** The chain as of its own day, and again for each of the trading days before it. */
    private static void write(Path file, String chain, int days) throws IOException {
        int body = chain.indexOf('\n') + 1;
        try (Writer out = new OutputStreamWriter(new QuickGzip(Files.newOutputStream(file)), StandardCharsets.UTF_8)) {
            out.write(chain, 0, body);
            LocalDate day = DAY;
            for (int i = 0; i < days; i++) {
                out.write(chain.substring(body).replace(DAY.toString(), day.toString()));
                day = ExchangeCalendar.previousTradingDay(day);
            }
        }
    }

    private static final class QuickGzip extends GZIPOutputStream {
        QuickGzip(OutputStream out) throws IOException {
            super(out, 1 << 16);
            def.setLevel(1);
        }
    }
}
