package org.roughcal.quote;

import java.time.LocalDate;

/**
 * One row of an implied-vol table, with a vol of zero on a side that is not quoted.
 *
 * @param root as in {@link Contract}, or the bare underlying where the table does not tell roots apart
 * @param tableYears the time to expiry, on the table's own clock, that the vols are annualised with
 */
public record VolQuote(
        String root,
        LocalDate expiry,
        double strike,
        double bidVol,
        double askVol,
        double forward,
        double tableYears,
        Origin origin) {}
