package org.roughcal.model;

import java.util.List;
import java.util.stream.DoubleStream;

/**
 * The options to price. Expiries and strikes may come in any order and may repeat; either list may be empty.
 *
 * @param vixWindowYears the length of the variance swap behind VIX
 */
public record Instruments(List<SpxExpiry> spx, List<VixExpiry> vix, double vixWindowYears) {
    public static final double VIX_WINDOW_YEARS = 30.0 / 365;

    public Instruments {
        spx = List.copyOf(spx);
        vix = List.copyOf(vix);
    }

    /** The last time whose variance matters: the last SPX expiry, or the end of the last VIX window. */
    public double horizonYears() {
        return DoubleStream.concat(
                        spx.stream().mapToDouble(SpxExpiry::yearsToExpiry),
                        vix.stream().mapToDouble(expiry -> expiry.yearsToExpiry() + vixWindowYears))
                .max()
                .orElse(0);
    }

    /** SPX options of one expiry, by ln(K/F). */
    @SuppressWarnings("ArrayRecordComponent")
    public record SpxExpiry(double yearsToExpiry, double[] logStrikes) {}

    /** The VIX future and options of one expiry, by strike in index points. */
    @SuppressWarnings("ArrayRecordComponent")
    public record VixExpiry(double yearsToExpiry, double[] strikes) {}
}
