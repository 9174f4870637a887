package org.roughcal.surface;

import org.roughcal.quote.Origin;

/** An out-of-the-money quote, both as undiscounted prices and as vols. */
record VolPoint(double strike, double logStrike, double bid, double ask, double bidVol, double askVol, Origin origin) {
    double mid() {
        return 0.5 * (bid + ask);
    }

    double midVol() {
        return 0.5 * (bidVol + askVol);
    }

    double halfSpreadVol() {
        return 0.5 * (askVol - bidVol);
    }

    /** The mid vol at a log-strike, on the straight line through this point and another. */
    double midVolTowards(VolPoint other, double target) {
        return midVol() + (other.midVol() - midVol()) * (target - logStrike) / (other.logStrike - logStrike);
    }
}
