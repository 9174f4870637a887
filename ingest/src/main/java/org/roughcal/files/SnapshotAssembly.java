package org.roughcal.files;

import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.roughcal.calendar.ExchangeCalendar;
import org.roughcal.input.BadInputException;
import org.roughcal.quote.QuoteSnapshot;
import org.roughcal.quote.VolQuote;

/** Joins the sources of one day into its snapshot. */
final class SnapshotAssembly {
    private static final long SIMULTANEOUS_SECONDS = 1_800;
    private static final double CLOCK_RATIO = 3;

    private final LocalDate day;
    private final List<String> warnings;
    private final DayRows rows = new DayRows();

    private SnapshotAssembly(LocalDate day, List<String> warnings) {
        this.day = day;
        this.warnings = new ArrayList<>(warnings);
    }

    static QuoteSnapshot of(LocalDate day, List<Scan> sources, List<String> warnings) {
        SnapshotAssembly assembly = new SnapshotAssembly(day, warnings);
        // Trades show the time of a download only where no file of it has a later one.
        long lastTrade = sources.stream()
                .filter(scan -> scan.guess() != null && scan.guess().firm())
                .mapToLong(scan -> scan.clues().secondsAfterClose(day))
                .max()
                .orElse(0);
        for (Scan source : sources) {
            Scan scan = source.holding(day);
            assembly.rows.addAll(scan.name(), scan.rows(), scan.clues().lastTradeDay() != null ? lastTrade : 0);
            assembly.warnings.addAll(scan.warnings());
            scan.release();
        }
        if (lastTrade < 0) {
            assembly.warnings.add("trades stop at " + Wording.newYorkTime(assembly.instant(lastTrade))
                    + " New York time, which is taken as the time of the quotes");
        }
        return assembly.snapshot();
    }

    private QuoteSnapshot snapshot() {
        if (rows.size() == 0) {
            throw new BadInputException("no row of " + day + " can be read");
        }
        long superseded = rows.quotes().superseded() + rows.volQuotes().superseded();
        if (superseded > 0) {
            warnings.add("skipped " + Wording.count(superseded, "quote")
                    + " from other times of the day: each contract's last up to the close is used");
        }
        warnOfMergedRoots();
        Instant valuationTime = valuationTime();
        List<VolQuote> volQuotes = rows.volQuotes().rows();
        checkTableClocks(volQuotes, valuationTime);
        return new QuoteSnapshot(
                day,
                valuationTime,
                rows.quotes().rows(),
                volQuotes.stream().map(quote -> withYears(quote, valuationTime)).toList(),
                rows.unreadable(),
                warnings);
    }

    /** The time of the latest SPX quote, since SPX has the shortest expiries; of the latest VIX quote without any. */
    private Instant valuationTime() {
        LongSummaryStatistics spx = times(Underlying.SPX);
        LongSummaryStatistics all = times(Underlying.VIX);
        all.combine(spx);
        if (all.getCount() == 0) {
            return instant(0);
        }
        Instant valuationTime = instant(Math.min(0, spx.getCount() > 0 ? spx.getMax() : all.getMax()));
        long latest = Math.min(0, all.getMax());
        if (latest - all.getMin() > SIMULTANEOUS_SECONDS) {
            warnings.add(
                    "the quotes are of different times, from " + Wording.newYorkTime(instant(all.getMin())) + " to "
                            + Wording.newYorkTime(instant(latest)) + " in New York; all are valued at "
                            + Wording.newYorkTime(valuationTime));
        }
        LocalDate stamped = LocalDate.ofInstant(instant(all.getMax()), ExchangeCalendar.NEW_YORK);
        if (stamped.isAfter(day)) {
            warnings.add("quotes stamped " + stamped + ", outside a session, are taken as the close of " + day);
        }
        return valuationTime;
    }

    /** Without roots, a monthly expiry's morning and afternoon options cannot be told apart. */
    private void warnOfMergedRoots() {
        SortedSet<LocalDate> merged =
                rows.quotes().expiriesMostlyQuotedTwice("SPX", (one, other) -> one.ask() != other.ask());
        merged.removeIf(expiry -> !expiry.equals(ExchangeCalendar.monthlySpxExpiry(YearMonth.from(expiry))));
        if (!merged.isEmpty()) {
            warnings.add("SPX options expiring " + Wording.days(merged)
                    + " are quoted twice at different prices. If half are"
                    + " SPXW, which settles at the close, add a root column: they are now treated as duplicates");
        }
    }

    private LongSummaryStatistics times(Underlying underlying) {
        return LongStream.concat(
                        rows.quotes().secondsAfterClose(underlying),
                        rows.volQuotes().secondsAfterClose(underlying))
                .summaryStatistics();
    }

    private Instant instant(long secondsAfterClose) {
        return ExchangeCalendar.close(day).plusSeconds(secondsAfterClose);
    }

    /** Total variance is kept, so times in days, or counted from another day, would silently rescale every vol. */
    private void checkTableClocks(List<VolQuote> quotes, Instant valuationTime) {
        Map<String, Integer> faultsOverFits = new TreeMap<>();
        for (VolQuote quote : quotes) {
            double years = ExchangeCalendar.yearsToExpiry(valuationTime, quote.root(), quote.expiry());
            if (years > 0 && !Double.isNaN(quote.tableYears())) {
                double ratio = quote.tableYears() / years;
                boolean fits = ratio < CLOCK_RATIO && ratio > 1 / CLOCK_RATIO;
                faultsOverFits.merge(quote.origin().source(), fits ? -1 : 1, Integer::sum);
            }
        }
        faultsOverFits.forEach((source, excess) -> {
            if (excess > 0) {
                throw new BadInputException(source + ": its times to expiry are not years from " + day);
            }
        });
    }

    private static VolQuote withYears(VolQuote quote, Instant valuationTime) {
        return !Double.isNaN(quote.tableYears())
                ? quote
                : new VolQuote(
                        quote.root(),
                        quote.expiry(),
                        quote.strike(),
                        quote.bidVol(),
                        quote.askVol(),
                        quote.forward(),
                        ExchangeCalendar.yearsToExpiry(valuationTime, quote.root(), quote.expiry()),
                        quote.origin());
    }
}
