package org.roughcal.model;

/** A closed interval. */
public record Range(double lower, double upper) {
    /** Whether the value lies in the interval; false for NaN. */
    public boolean contains(double value) {
        return value >= lower && value <= upper;
    }

    /** The point of the interval nearest to the value. */
    public double clamp(double value) {
        return Math.max(lower, Math.min(upper, value));
    }
}
