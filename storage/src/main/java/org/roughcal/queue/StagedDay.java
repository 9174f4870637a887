package org.roughcal.queue;

import java.time.Instant;
import java.time.LocalDate;

/**
 * A day with messages that no snapshot has taken in yet.
 *
 * @param revision rises whenever something new is staged
 * @param examinedRevision the revision when the day was last looked at
 * @param settledRevision the revision when it was last closed or given up
 * @param prompted whether a part or an end message has come since it was last looked at
 * @param closed whether it has had a snapshot before
 */
public record StagedDay(
        LocalDate date,
        long revision,
        long examinedRevision,
        long settledRevision,
        boolean prompted,
        boolean closed,
        Instant unsettledSince,
        Instant lastMessageAt) {}
