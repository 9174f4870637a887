package org.roughcal.products;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** A value with its Monte Carlo standard error, which is zero if the value is exact. */
public record Sampled(double value, double standardError) {
    /** The mean of two or more independent estimates. */
    public static Sampled of(double[] estimates) {
        double mean = Arrays.stream(estimates).average().orElseThrow();
        double squares =
                Arrays.stream(estimates).map(x -> (x - mean) * (x - mean)).sum();
        return new Sampled(mean, Math.sqrt(squares / (estimates.length * (estimates.length - 1.0))));
    }

    /** The expectation of a payoff over equal, independent batches of draws. */
    public static Sampled of(double[][] batches, DoubleUnaryOperator payoff) {
        return of(Arrays.stream(batches)
                .mapToDouble(batch -> Arrays.stream(batch).map(payoff).average().orElseThrow())
                .toArray());
    }
}
