package org.roughcal.market;

/** An out-of-the-money, two-sided quote as Black vols, with its strike in index points. */
public record SmileQuote(double strike, double bidVol, double askVol) {
    /** The mean of the bid and ask vols. */
    public double midVol() {
        return 0.5 * (bidVol + askVol);
    }
}
