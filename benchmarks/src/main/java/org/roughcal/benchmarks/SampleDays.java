package org.roughcal.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.roughcal.calendar.ExchangeCalendar;
import org.roughcal.market.EssviSlice;
import org.roughcal.market.ForwardVarianceCurve;

/** Writes the synthetic days of {@code samples/}, or of the folder given as the argument. */
public final class SampleDays {
    private static final LocalDate FIRST_DAY = LocalDate.of(2025, 6, 2);
    private static final long SEED = 20250602;
    private static final double DIVIDEND_YIELD = 0.013;
    // Calm days, a sell-off on the seventh, and a slow recovery.
    private static final double[] SPOTS = {5212, 5231, 5226, 5198, 5243, 5251, 5068, 5041, 5109, 5137};
    private static final double[] SHORT_VOLS = {0.15, 0.144, 0.146, 0.158, 0.141, 0.139, 0.255, 0.262, 0.214, 0.192};

    private SampleDays() {}

    public static void main(String[] args) throws IOException {
        Path folder = args.length > 0 ? Path.of(args[0]) : Path.of(System.getProperty("roughcal.checkout"), "samples");
        var random = new SplittableRandom(SEED);
        LocalDate date = FIRST_DAY;
        for (int day = 0; day < SPOTS.length; day++) {
            Path dayFolder = Files.createDirectories(folder.resolve(date.toString()));
            ForwardVarianceCurve xi0 = curve(SHORT_VOLS[day]);
            Files.writeString(dayFolder.resolve("spx.csv"), spx(date, SPOTS[day], xi0, random));
            Files.writeString(dayFolder.resolve("vix.csv"), vix(date, xi0, random));
            date = ExchangeCalendar.nextTradingDay(date);
        }
    }

    private static ForwardVarianceCurve curve(double shortVol) {
        double longVol = 0.19 + 0.15 * shortVol;
        double[] years =
                DoubleStream.iterate(0, t -> t < 1.5, t -> 1.2 * t + 0.01).toArray();
        double[] variances = DoubleStream.of(years)
                .map(t -> longVol + (shortVol - longVol) * StrictMath.exp(-4.5 * t))
                .map(vol -> vol * vol)
                .toArray();
        return ForwardVarianceCurve.of(years, variances);
    }

    private static String spx(LocalDate date, double spot, ForwardVarianceCurve xi0, SplittableRandom random) {
        var sheet = new QuoteSheet(date, random);
        List<SampleListing> listed = SampleListing.spx(date);
        for (SampleListing series : listed) {
            double theta = 0.72 * xi0.totalVariance(series.years());
            var slice = new EssviSlice(series.years(), theta, -0.72, 1.2 * StrictMath.pow(theta, -0.47));
            double forward = spot * StrictMath.exp((QuoteSheet.RATE - DIVIDEND_YIELD) * series.years());
            for (double strike : series.spxStrikes(forward, slice.vol(0))) {
                sheet.options(
                        series.root(), series.expiry(), forward, strike, slice.vol(StrictMath.log(strike / forward)));
            }
        }
        addBadRows(sheet, date, listed.get(listed.size() - 1 - random.nextInt(3)), spot);
        return sheet.toString();
    }

    /** A crossed quote, a stale one and an expired one, on strikes that are not otherwise listed. */
    private static void addBadRows(QuoteSheet sheet, LocalDate date, SampleListing series, double spot) {
        double strike = 25 * Math.rint(spot / 25) + 10;
        sheet.row(series.root(), series.expiry(), strike + 200, "C", 12_450, 12_210);
        sheet.row(series.root(), series.expiry(), strike - 400, "P", 1_830, 1_890);
        sheet.row("SPXW", date, strike, "P", 5, 10);
    }

    private static String vix(LocalDate date, ForwardVarianceCurve xi0, SplittableRandom random) {
        var sheet = new QuoteSheet(date, random);
        for (SampleListing series : SampleListing.vix(date)) {
            double years = series.years();
            double atmVol = 0.45 * StrictMath.pow(years + 0.03, -0.3);
            double future = 100
                    * Math.sqrt(xi0.meanVariance(years, years + 30.0 / 365))
                    * StrictMath.exp(-0.6 * atmVol * atmVol * years);
            sheet.future(series.expiry(), future);
            for (double strike : SampleListing.vixStrikes()) {
                double logStrike = StrictMath.log(strike / future);
                double vol = atmVol * (1 + 0.9 * StrictMath.tanh(logStrike));
                sheet.options(series.root(), series.expiry(), future, strike, vol);
            }
        }
        return sheet.toString();
    }
}
