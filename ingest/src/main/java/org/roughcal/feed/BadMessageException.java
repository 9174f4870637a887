package org.roughcal.feed;

/** A message that belongs in the dead-letter topic. */
final class BadMessageException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final String reason;

    BadMessageException(String reason, String detail) {
        super(detail, null, false, false);
        this.reason = reason;
    }

    /** A stable kebab-case code. */
    String reason() {
        return reason;
    }
}
