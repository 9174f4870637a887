package org.roughcal.quote;

import java.time.LocalDate;

/**
 * A listed option or future.
 *
 * @param root the exchange's root in upper case, such as SPX, SPXW, VIX, VIXW or VX
 * @param expiry the day on which it settles
 * @param strike in index points; zero for a future
 */
public record Contract(String root, LocalDate expiry, double strike, QuoteType type) {}
