package org.roughcal.feed;

/** Kafka could not be reached, or refused. The message is fit to show and holds no secret. */
public final class FeedException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public FeedException(String message) {
        super(message);
    }
}
