package org.roughcal.benchmarks;

import static org.roughcal.benchmarks.Timing.print;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.SplittableRandom;
import org.roughcal.calendar.ExchangeCalendar;
import org.roughcal.files.QuoteFiles;
import org.roughcal.market.EssviSlice;
import org.roughcal.surface.Markets;

/** Times a day from file to ξ0: a synthetic one at two sizes, or the path and optional date given as arguments. */
public final class SurfaceBenchmark {
    private static final LocalDate DATE = LocalDate.of(2025, 6, 2);
    private static final int EXPIRIES = 60;
    private static final int DAILY_EXPIRIES = 28;
    private static final int ROWS = 30_000;
    private static final int RUNS = 11;

    private SurfaceBenchmark() {}

    public static void main(String[] args) throws IOException {
        if (args.length > 0) {
            Path path = Path.of(args[0]);
            LocalDate date = args.length > 1
                    ? LocalDate.parse(args[1])
                    : QuoteFiles.read(List.of(path), null).date();
            print("%s: %.3f s warm (target for 30,000 rows: under 1 s)", path, seconds(RUNS, path, date));
            return;
        }
        Path file = Files.createTempFile("roughcal-day", ".csv");
        try {
            Files.writeString(file, day(ROWS));
            print("30,000 rows, first run: %.3f s", seconds(1, file, DATE));
            double usual = seconds(RUNS, file, DATE);
            print("30,000 rows, warm: %.3f s (target: under 1 s)", usual);
            Files.writeString(file, day(10 * ROWS));
            double large = seconds(RUNS, file, DATE);
            print("300,000 rows, warm: %.3f s, %.1f times as long (target: about 10 at most)", large, large / usual);
        } finally {
            Files.delete(file);
        }
    }

    /** A day of sixty SPX expiries in the own layout, dated 2025-06-02. */
    static String day(int rows) {
        var sheet = new QuoteSheet(DATE, new SplittableRandom(1));
        int strikes = rows / (2 * EXPIRIES);
        LocalDate expiry = DATE;
        for (int i = 0; i < EXPIRIES; i++) {
            expiry = ExchangeCalendar.nextTradingDay(expiry.plusDays(2L * Math.max(0, i - DAILY_EXPIRIES)));
            double years = ExchangeCalendar.yearsToExpiry(ExchangeCalendar.close(DATE), "SPXW", expiry);
            double theta = 0.025 * years;
            var slice = new EssviSlice(years, theta, -0.7, 1.1 / Math.sqrt(theta));
            double forward = 5200 * Math.exp(0.03 * years);
            double lowest = forward * Math.exp(-14 * Math.sqrt(theta));
            double highest = forward * Math.exp(3.5 * Math.sqrt(theta));
            for (int j = 0; j < strikes; j++) {
                double strike = Math.rint(100 * (lowest + (highest - lowest) * j / strikes)) / 100;
                sheet.options("SPXW", expiry, forward, strike, slice.vol(Math.log(strike / forward)));
            }
        }
        return sheet.toString();
    }

    private static double seconds(int runs, Path path, LocalDate date) {
        return Timing.medianSeconds(runs, () -> {
            if (Markets.of(QuoteFiles.read(List.of(path), date)).spx().isEmpty()) {
                throw new IllegalStateException("No SPX smile survived, so the time says nothing");
            }
        });
    }
}
