package org.roughcal.quote;

/**
 * A row that was set aside.
 *
 * @param reason a stable kebab-case code, such as {@code zero-bid}
 * @param detail the contract or value at fault, in words
 */
public record Rejection(String reason, Origin origin, String detail) {}
