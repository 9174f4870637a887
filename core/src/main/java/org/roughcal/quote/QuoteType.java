package org.roughcal.quote;

/** The kind of a listed contract. */
public enum QuoteType {
    CALL,
    PUT,
    FUTURE
}
