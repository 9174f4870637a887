package org.roughcal.run;

/** A core quote beside the model's vol. */
public record FittedQuote(double strike, double bidVol, double askVol, double modelVol) {}
