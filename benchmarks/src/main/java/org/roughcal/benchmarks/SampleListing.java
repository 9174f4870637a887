package org.roughcal.benchmarks;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.roughcal.calendar.ExchangeCalendar;

/** The contracts of a sample day: a thinned copy of what the exchange lists. */
record SampleListing(String root, LocalDate expiry, double years) {
    private static final int WEEKS = 5;
    private static final int[] LATER_MONTHS = {2, 3, 6, 9};
    private static final int VIX_MONTHS = 6;
    private static final double USUAL_VOL = 0.16;

    /** Fridays for five weeks, the first monthly expiry under both its roots, and four later months. */
    static List<SampleListing> spx(LocalDate date) {
        List<SampleListing> listed = new ArrayList<>();
        boolean paired = false;
        LocalDate friday = date.with(TemporalAdjusters.next(DayOfWeek.FRIDAY));
        for (; friday.isBefore(date.plusWeeks(WEEKS).plusDays(3)); friday = friday.plusWeeks(1)) {
            LocalDate expiry = ExchangeCalendar.settlementDay(friday);
            boolean monthly = expiry.equals(ExchangeCalendar.monthlySpxExpiry(YearMonth.from(expiry)));
            if (monthly) {
                listed.add(of(date, "SPX", expiry));
            }
            if (!monthly || !paired) {
                listed.add(of(date, "SPXW", expiry));
            }
            paired |= monthly;
        }
        for (int months : LATER_MONTHS) {
            listed.add(of(
                    date,
                    "SPX",
                    ExchangeCalendar.monthlySpxExpiry(YearMonth.from(date).plusMonths(months))));
        }
        return listed;
    }

    static List<SampleListing> vix(LocalDate date) {
        List<SampleListing> listed = new ArrayList<>();
        for (YearMonth month = YearMonth.from(date); listed.size() < VIX_MONTHS; month = month.plusMonths(1)) {
            LocalDate expiry = ExchangeCalendar.monthlyVixExpiry(month);
            if (expiry.isAfter(date)) {
                listed.add(of(date, "VIX", expiry));
            }
        }
        return listed;
    }

    /** Round strikes, dense near the money and sparse in the wings, out to where the bids vanish. */
    double[] spxStrikes(double forward) {
        double deviation = USUAL_VOL * Math.sqrt(years);
        double step = deviation < 0.04 ? 5 : 25;
        return DoubleStream.iterate(-3.4, u -> u < 2.15, u -> u + 0.13)
                .map(u -> forward * StrictMath.exp(Math.max(deviation * StrictMath.sinh(u), -1.6)))
                .map(strike -> step * Math.rint(strike / step))
                .distinct()
                .toArray();
    }

    static double[] vixStrikes() {
        return DoubleStream.iterate(11, strike -> strike <= 100, strike -> strike + vixStrikeStep(strike))
                .toArray();
    }

    private static double vixStrikeStep(double strike) {
        return strike < 25 ? 1 : strike < 40 ? 2.5 : strike < 60 ? 5 : 10;
    }

    private static SampleListing of(LocalDate date, String root, LocalDate expiry) {
        return new SampleListing(
                root, expiry, ExchangeCalendar.yearsToExpiry(ExchangeCalendar.close(date), root, expiry));
    }
}
