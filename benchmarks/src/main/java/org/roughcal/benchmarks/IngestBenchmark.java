package org.roughcal.benchmarks;

import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;
import org.roughcal.calendar.ExchangeCalendar;
import org.roughcal.files.QuoteFiles;
import org.roughcal.market.EssviSlice;
import org.roughcal.quote.QuoteSnapshot;
import org.roughcal.surface.Markets;

/**
 * From a gzip file to ξ0: a day of 30,000 rows, one of ten times as many, and one day picked from a year of them.
 *
 * <p>Arguments, if any, are files or folders of one day each, which are timed instead.
 */
public final class IngestBenchmark {
    private static final LocalDate DAY = LocalDate.of(2025, 6, 2);
    private static final int EXPIRIES = 60;
    private static final int DAILY_EXPIRIES = 25;
    private static final int ROWS = 30_000;
    private static final int DAYS_IN_A_YEAR = 252;
    private static final int WARM_UPS = 5;
    private static final int RUNS = 7;

    private IngestBenchmark() {}

    private record Timing(int quotes, double seconds, double readSeconds, double cpuSeconds) {
        @Override
        public String toString() {
            return String.format(
                    Locale.ROOT,
                    "%,7d quotes: %.3f s, of which reading %.3f s; CPU %.3f s",
                    quotes,
                    seconds,
                    readSeconds,
                    cpuSeconds);
        }
    }

    public static void main(String[] arguments) throws IOException {
        if (arguments.length == 0) {
            invented();
        }
        for (String path : arguments) {
            System.out.println(warm(Path.of(path)) + "  " + path);
        }
    }

    private static void invented() throws IOException {
        Path file = Files.createTempFile("roughcal-ingest", ".csv.gz");
        try {
            write(file, chain(ROWS), 1);
            System.out.println(once(file, null) + "  (cold)");
            Timing day = warm(file);
            System.out.println(day + "  (warm; target under 1 s)");

            write(file, chain(10 * ROWS), 1);
            Timing tenfold = warm(file);
            System.out.printf(
                    Locale.ROOT,
                    "%s  (%.1f times the time, %.1f times the CPU; target at most about 10)%n",
                    tenfold,
                    tenfold.seconds() / day.seconds(),
                    tenfold.cpuSeconds() / day.cpuSeconds());

            write(file, chain(ROWS), DAYS_IN_A_YEAR);
            System.out.printf(
                    Locale.ROOT,
                    "%s  (picked from %,d rows, in a heap of at most %,d MB)%n",
                    once(file, DAY),
                    ROWS * DAYS_IN_A_YEAR,
                    Runtime.getRuntime().maxMemory() >> 20);
        } finally {
            Files.delete(file);
        }
    }

    /** The median run after warming up. */
    private static Timing warm(Path path) {
        return Stream.generate(() -> once(path, null))
                .limit(WARM_UPS + RUNS)
                .toList()
                .subList(WARM_UPS, WARM_UPS + RUNS)
                .stream()
                .sorted(Comparator.comparingDouble(Timing::seconds))
                .toList()
                .get(RUNS / 2);
    }

    private static Timing once(Path path, @Nullable LocalDate date) {
        long cpuStart = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
        long start = System.nanoTime();
        QuoteSnapshot snapshot = QuoteFiles.read(List.of(path), date);
        long read = System.nanoTime();
        if (!(Markets.of(snapshot).xi0().variance(0.1) > 0)) {
            throw new IllegalStateException("no forward variance from " + path);
        }
        return new Timing(
                snapshot.quotes().size() + snapshot.volQuotes().size(),
                (System.nanoTime() - start) / 1e9,
                (read - start) / 1e9,
                (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - cpuStart) / 1e9);
    }

    /** An eSSVI surface quoted on daily, then ever sparser, expiries. More rows mean closer strikes. */
    private static String chain(int rows) {
        QuoteSheet sheet = new QuoteSheet(DAY, new SplittableRandom(1));
        int strikes = rows / (2 * EXPIRIES);
        LocalDate expiry = DAY;
        for (int i = 0; i < EXPIRIES; i++) {
            expiry = ExchangeCalendar.nextTradingDay(expiry.plusDays(Math.max(0, i - DAILY_EXPIRIES)));
            double years = ExchangeCalendar.yearsToExpiry(ExchangeCalendar.close(DAY), "SPXW", expiry);
            double forward = 6_000 * Math.exp(0.03 * years);
            double theta = 0.025 * years;
            EssviSlice slice = new EssviSlice(years, theta, -0.7, 1 / Math.sqrt(theta * (1 + theta)));
            for (int j = 0; j < strikes; j++) {
                double logStrike = Math.sqrt(theta) * (-8 + 11.0 * j / strikes);
                double strike = Math.rint(100 * forward * Math.exp(logStrike)) / 100;
                sheet.options("SPXW", expiry, forward, strike, slice.vol(Math.log(strike / forward)));
            }
        }
        return sheet.toString();
    }

    /** The chain as of the day, and again for each of the trading days before it. */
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
