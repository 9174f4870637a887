package org.roughcal.files;

/** A row that gives no quote. It is set aside and reading goes on, so no stack trace is taken. */
final class UnreadableRowException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final String detail;

    UnreadableRowException(String detail) {
        super(detail, null, false, false);
        this.detail = detail;
    }

    static UnreadableRowException of(String what, String cell, String expected) {
        return new UnreadableRowException(
                cell.isEmpty() ? "the " + what + " is empty" : what + " " + Text.quoted(cell) + " is not " + expected);
    }

    String detail() {
        return detail;
    }
}
