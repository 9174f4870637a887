package org.roughcal.market;

import java.time.LocalDate;

/** The root of expected VIX² at one VIX expiry, in index points, as SPX options and as VIX options imply it. */
public record ForwardVarianceGap(LocalDate expiry, double yearsToExpiry, double fromSpx, double fromVix) {}
