package org.roughcal.files;

import org.roughcal.input.BadInputException;

/** A file with no SPX or VIX quotes: an error where the user named it, a warning where it lay in a folder. */
final class NotQuotesException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final String problem;

    NotQuotesException(String place, String cause) {
        super(place + ": " + cause);
        problem = place + ": " + cause;
    }

    NotQuotesException(BadInputException failure) {
        super(failure.getMessage(), failure);
        problem = String.valueOf(failure.getMessage());
    }

    /** The place and the cause. */
    String problem() {
        return problem;
    }
}
