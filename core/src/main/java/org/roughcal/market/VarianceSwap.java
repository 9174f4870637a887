package org.roughcal.market;

/** One expiry's variance swap vol, replicated from the quotes and from eSSVI alone. */
public record VarianceSwap(double yearsToExpiry, double vol, double essviVol) {}
