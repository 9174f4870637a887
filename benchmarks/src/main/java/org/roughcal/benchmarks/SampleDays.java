package org.roughcal.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.roughcal.calendar.ExchangeCalendar;
import org.roughcal.catalog.Models;
import org.roughcal.market.ForwardVarianceCurve;
import org.roughcal.model.Effort;
import org.roughcal.model.Instruments;
import org.roughcal.model.Model;
import org.roughcal.model.Prices;
import org.roughcal.run.Parameters;

/**
 * Writes the synthetic days of {@code samples/}, or of the folder given as the argument. One model with drifting
 * parameters prices both markets, so SPX and VIX agree about as well as real ones do.
 */
public final class SampleDays {
    private static final LocalDate FIRST_DAY = LocalDate.of(2025, 6, 2);
    private static final long SEED = 20250602;
    private static final Model MODEL = Models.named("quadratic-2f");
    private static final Parameters FIRST_PARAMETERS =
            MODEL.valued(0.14, 0.58, 0.5, 1.8, 25, 0, 0.011, 0.14, 0.25, 0.6, 0.22);
    private static final double DAILY_PARAMETER_DRIFT = 0.015;
    // Each expiry's vols are off the model by up to this share, so that no fit is perfect.
    private static final double SPX_VOL_NOISE = 0.006;
    private static final double VIX_VOL_NOISE = 0.02;
    private static final double DIVIDEND_YIELD = 0.013;
    // Calm days, a sell-off on the seventh, and a slow recovery.
    private static final double[] SPOTS = {5212, 5231, 5226, 5198, 5243, 5251, 5068, 5041, 5109, 5137};
    private static final double[] SHORT_VOLS = {0.16, 0.154, 0.156, 0.168, 0.151, 0.149, 0.255, 0.262, 0.214, 0.192};

    private final LocalDate date;
    private final double spot;
    private final SplittableRandom random;
    private final List<SampleListing> spx;
    private final List<SampleListing> vix;
    private final Prices prices;

    private SampleDays(LocalDate date, double spot, double shortVol, Parameters parameters, SplittableRandom random) {
        this.date = date;
        this.spot = spot;
        this.random = random;
        spx = SampleListing.spx(date);
        vix = SampleListing.vix(date);
        var instruments = new Instruments(
                spx.stream().map(this::options).toList(),
                vix.stream()
                        .map(series -> new Instruments.VixExpiry(series.years(), SampleListing.vixStrikes()))
                        .toList(),
                Instruments.VIX_WINDOW_YEARS);
        prices = MODEL.pricer(instruments, MODEL.resolution(Effort.CHECK, SEED))
                .price(parameters, MODEL.attainable(parameters, curve(shortVol), instruments.horizonYears()));
    }

    public static void main(String[] args) throws IOException {
        Path folder = args.length > 0 ? Path.of(args[0]) : Path.of(System.getProperty("roughcal.checkout"), "samples");
        var random = new SplittableRandom(SEED);
        LocalDate date = FIRST_DAY;
        Parameters parameters = FIRST_PARAMETERS;
        for (int i = 0; i < SPOTS.length; i++) {
            var day = new SampleDays(date, SPOTS[i], SHORT_VOLS[i], parameters, random);
            Path dayFolder = Files.createDirectories(folder.resolve(date.toString()));
            Files.writeString(dayFolder.resolve("spx.csv"), day.spxFile());
            Files.writeString(dayFolder.resolve("vix.csv"), day.vixFile());
            date = ExchangeCalendar.nextTradingDay(date);
            parameters = drifted(parameters, random);
        }
    }

    private static Parameters drifted(Parameters parameters, SplittableRandom random) {
        Map<String, Double> values = new LinkedHashMap<>(parameters.values());
        values.replaceAll((name, value) -> value * nearOne(DAILY_PARAMETER_DRIFT, random));
        return new Parameters(values);
    }

    private static double nearOne(double reach, SplittableRandom random) {
        return 1 + random.nextDouble(-reach, reach);
    }

    private static ForwardVarianceCurve curve(double shortVol) {
        double longVol = 0.2 + 0.15 * shortVol;
        double[] years =
                DoubleStream.iterate(0, t -> t < 1.5, t -> 1.2 * t + 0.01).toArray();
        double[] variances = DoubleStream.of(years)
                .map(t -> longVol + (shortVol - longVol) * StrictMath.exp(-4.5 * t))
                .map(vol -> vol * vol)
                .toArray();
        return ForwardVarianceCurve.of(years, variances);
    }

    private double forward(SampleListing series) {
        return spot * StrictMath.exp((QuoteSheet.RATE - DIVIDEND_YIELD) * series.years());
    }

    private Instruments.SpxExpiry options(SampleListing series) {
        double forward = forward(series);
        return new Instruments.SpxExpiry(
                series.years(),
                DoubleStream.of(series.spxStrikes(forward))
                        .map(strike -> StrictMath.log(strike / forward))
                        .toArray());
    }

    private String spxFile() {
        var sheet = new QuoteSheet(date, random);
        double noise = 1;
        for (int i = 0; i < spx.size(); i++) {
            SampleListing series = spx.get(i);
            if (i == 0 || !series.expiry().equals(spx.get(i - 1).expiry())) {
                noise = nearOne(SPX_VOL_NOISE, random);
            }
            double forward = forward(series);
            addSmile(
                    sheet,
                    series,
                    forward,
                    series.spxStrikes(forward),
                    prices.spx().get(i),
                    noise);
        }
        addBadRows(sheet, spx.get(spx.size() - 1 - random.nextInt(3)));
        return sheet.toString();
    }

    /** A crossed quote, a stale one and an expired one, on strikes that are not otherwise listed. */
    private void addBadRows(QuoteSheet sheet, SampleListing series) {
        double strike = 25 * Math.rint(spot / 25) + 10;
        sheet.row(series.root(), series.expiry(), strike + 200, "C", 12_450, 12_210);
        sheet.row(series.root(), series.expiry(), strike - 400, "P", 1_830, 1_890);
        sheet.row("SPXW", date, strike, "P", 5, 10);
    }

    private String vixFile() {
        var sheet = new QuoteSheet(date, random);
        for (int i = 0; i < vix.size(); i++) {
            Prices.Vix smile = prices.vix().get(i);
            sheet.future(vix.get(i).expiry(), smile.future());
            double noise = nearOne(VIX_VOL_NOISE, random);
            addSmile(sheet, vix.get(i), smile.future(), SampleListing.vixStrikes(), smile.vols(), noise);
        }
        return sheet.toString();
    }

    private static void addSmile(
            QuoteSheet sheet, SampleListing series, double forward, double[] strikes, Prices.Vols vols, double noise) {
        for (int i = 0; i < strikes.length; i++) {
            sheet.options(series.root(), series.expiry(), forward, strikes[i], noise * vols.values()[i]);
        }
    }
}
