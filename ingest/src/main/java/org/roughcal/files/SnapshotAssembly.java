package org.roughcal.files;

import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.roughcal.calendar.ExchangeCalendar;
import org.roughcal.input.BadInputException;
import org.roughcal.quote.QuoteSnapshot;
import org.roughcal.quote.QuoteTime;

/** Joins the sources of one day into its snapshot. */
final class SnapshotAssembly {
    private static final long SIMULTANEOUS_SECONDS = 1_800;
    private static final double CLOCK_RATIO = 3;

    private final LocalDate day;
    private final List<String> warnings;
    private DayRows rows = new DayRows();

    private SnapshotAssembly(LocalDate day, List<String> warnings) {
        this.day = day;
        this.warnings = new ArrayList<>(warnings);
    }

    static QuoteSnapshot of(LocalDate day, List<Scan> sources, List<String> warnings, Consumer<String> explanation) {
        SnapshotAssembly assembly = new SnapshotAssembly(day, warnings);
        // Trades show the time of a download only where no file of it has a later one.
        long lastTrade = sources.stream()
                .filter(scan -> scan.guess() != null && scan.guess().firm())
                .mapToLong(scan -> scan.clues().secondsAfterClose(day))
                .max()
                .orElse(0);
        for (Scan source : sources) {
            Scan scan = source.holding(day);
            boolean byTrades = lastTrade < 0 && scan.clues().lastTradeDay() != null;
            if (source == sources.get(0) && !byTrades) {
                // The scan lets go of its rows below, so they need no copy.
                assembly.rows = scan.rows();
            } else {
                assembly.rows.addAll(
                        scan.name(),
                        scan.rows(),
                        time -> byTrades && time.equals(QuoteTime.CLOSE) ? new QuoteTime(lastTrade, 0) : time,
                        contract -> contract);
            }
            assembly.warnings.addAll(scan.notes().warnings());
            scan.release();
        }
        if (lastTrade < 0) {
            assembly.warnings.add("trades stop at " + Wording.newYorkTime(assembly.instant(lastTrade))
                    + " New York time, which is taken as the time of the quotes");
        }
        QuoteSnapshot snapshot = assembly.snapshot();
        long gap = snapshot.fromClose().toSeconds();
        explanation.accept("time: " + assembly.clock(gap) + " in New York, "
                + (gap == 0
                        ? "the close, since the quotes carry no other time of a live session"
                        : lastTrade < 0 ? "when the trades stop" : "when the latest of the chosen quotes stood"));
        return snapshot;
    }

    private QuoteSnapshot snapshot() {
        if (rows.size() == 0) {
            throw new BadInputException("no row of " + day + " can be read");
        }
        long superseded = superseded();
        if (superseded > 0) {
            warnings.add("skipped " + Wording.count(superseded, "quote")
                    + " from other times of the day: each contract's last up to the close is used");
        }
        warnOfMergedRoots();
        Instant valuationTime = valuationTime();
        checkTableClocks(rows.vols().rows(), valuationTime);
        return PartialChains.snapshot(day, valuationTime, rows, warnings);
    }

    private long superseded() {
        return rows.quotes().superseded() + rows.vols().superseded();
    }

    /** The time of SPX's quotes, since SPX has the shortest expiries; of VIX's without any. */
    private Instant valuationTime() {
        long[] spxStamps = stamps(Underlying.SPX).toArray();
        long[] vixStamps = stamps(Underlying.VIX).toArray();
        long[] spx = stood(spxStamps);
        long[] vix = stood(vixStamps);
        long[] all = LongStream.concat(LongStream.of(spx), LongStream.of(vix))
                .sorted()
                .toArray();
        if (all.length == 0) {
            return instant(0);
        }
        Instant valuationTime = instant(timeOf(spx.length > 0 ? spx : vix));
        if (all[all.length - 1] - all[0] > SIMULTANEOUS_SECONDS) {
            long apart = spx.length == 0 || vix.length == 0 ? 0 : Math.abs(timeOf(spx) - timeOf(vix));
            warnings.add((apart > SIMULTANEOUS_SECONDS
                            ? "SPX and VIX are quoted " + Wording.hours(apart)
                                    + " apart, so the market may have moved between them:"
                            : "the quotes are of different times,")
                    + " from " + clock(all[0]) + " to " + clock(all[all.length - 1])
                    + " in New York; all are valued at "
                    + Wording.newYorkTime(valuationTime));
        }
        LongStream.concat(LongStream.of(spxStamps), LongStream.of(vixStamps))
                .filter(stamp -> stamp > 0 && stood(stamp) == 0)
                .max()
                .stream()
                .mapToObj(stamp -> LocalDate.ofInstant(instant(stamp), ExchangeCalendar.NEW_YORK))
                .filter(day::isBefore)
                .forEach(stamped -> warnings.add(
                        "quotes stamped " + stamped + ", outside a session, are taken as the close of " + day));
        return valuationTime;
    }

    /** The latest of the sorted times; but in a series of snapshots, contracts first listed after the close do not count. */
    private long timeOf(long[] times) {
        boolean reachesClose = superseded() > 0 && times[times.length / 2] <= 0;
        return LongStream.of(times)
                .filter(time -> time <= 0 || !reachesClose)
                .max()
                .orElse(0);
    }

    /** When the contracts with these stamps stood, in order. */
    private long[] stood(long[] stamps) {
        Map<Long, Long> known = new HashMap<>();
        return LongStream.of(stamps)
                .map(stamp -> known.computeIfAbsent(stamp, this::stood))
                .sorted()
                .toArray();
    }

    private long stood(long stamp) {
        Instant stood = stamp <= 0 ? instant(stamp) : ExchangeCalendar.valuationTimeAt(instant(stamp));
        return ExchangeCalendar.mayValue(day, stood)
                ? ExchangeCalendar.fromClose(day, stood).toSeconds()
                : 0;
    }

    private String clock(long secondsAfterClose) {
        Instant instant = instant(secondsAfterClose);
        LocalDate date = LocalDate.ofInstant(instant, ExchangeCalendar.NEW_YORK);
        return Wording.newYorkTime(instant) + (date.equals(day) ? "" : " on " + date);
    }

    /** Without roots, a monthly expiry's morning and afternoon options cannot be told apart. */
    private void warnOfMergedRoots() {
        SortedSet<LocalDate> merged =
                rows.quotes().expiriesQuotedTwice("SPX", (one, other) -> one.ask() != other.ask());
        merged.addAll(rows.vols().expiriesQuotedTwice("SPX", (one, other) -> one.askVol() != other.askVol()));
        if (!merged.isEmpty()) {
            warnings.add("SPX options expiring " + Wording.days(merged)
                    + " are quoted twice at different prices. If half are SPXW, which settles at the close, add a root column;"
                    + " if they are of two times, a time column. They are now treated as duplicates");
        }
    }

    private LongStream stamps(Underlying underlying) {
        return LongStream.concat(
                rows.quotes().secondsAfterClose(underlying), rows.vols().secondsAfterClose(underlying));
    }

    private Instant instant(long secondsAfterClose) {
        return ExchangeCalendar.close(day).plusSeconds(secondsAfterClose);
    }

    /** Total variance is kept, so times in days, or counted from another day, would silently rescale every vol. */
    private void checkTableClocks(List<VolRow> quotes, Instant valuationTime) {
        Map<String, Integer> faultsOverFits = new TreeMap<>();
        for (VolRow quote : quotes) {
            double years = ExchangeCalendar.yearsToExpiry(
                    valuationTime, quote.contract().root(), quote.contract().expiry());
            if (years > 0 && !Double.isNaN(quote.years())) {
                double ratio = quote.years() / years;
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
}
