package org.roughcal.market;

/** One expiry of an eSSVI surface: ATM total variance θ, correlation ρ and curvature φ. */
public record EssviSlice(double yearsToExpiry, double theta, double rho, double phi) {
    /** Implied total variance at ln(K/F). */
    public double totalVariance(double logStrike) {
        double shifted = phi * logStrike + rho;
        return 0.5 * theta * (1 + rho * phi * logStrike + Math.sqrt(shifted * shifted + 1 - rho * rho));
    }

    /** Black vol at ln(K/F). */
    public double vol(double logStrike) {
        return Math.sqrt(totalVariance(logStrike) / yearsToExpiry);
    }
}
