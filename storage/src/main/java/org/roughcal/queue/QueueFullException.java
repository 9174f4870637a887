package org.roughcal.queue;

/** The job queue is at its limit; the same request can be made again later. */
public final class QueueFullException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    QueueFullException(int limit) {
        super("the job queue is full at " + limit + " unfinished jobs; try again when one has ended");
    }
}
