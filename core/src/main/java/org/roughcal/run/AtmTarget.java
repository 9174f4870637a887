package org.roughcal.run;

import java.time.LocalDate;
import org.roughcal.market.AtmShape;

/**
 * One expiry's ATM shape in the market and under one stage's parameters.
 *
 * @param underlying SPX or VIX
 */
public record AtmTarget(String underlying, LocalDate expiry, double yearsToExpiry, AtmShape market, AtmShape model) {}
