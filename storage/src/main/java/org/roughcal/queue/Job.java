package org.roughcal.queue;

import java.time.Instant;
import java.time.LocalDate;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One day's calibration on its way through the queue.
 *
 * @param progress the latest line, while it runs
 * @param error why it failed or is missing, or why its last attempt did
 * @param versions each model's stored version, once it is done
 * @param worker the process of its last attempt, as pid@host
 */
public record Job(
        long id,
        LocalDate date,
        JobSource source,
        JobState state,
        int attempts,
        @Nullable String progress,
        @Nullable String error,
        @Nullable String snapshotHash,
        Map<String, Integer> versions,
        @Nullable String worker,
        Instant createdAt,
        @Nullable Instant startedAt,
        @Nullable Instant finishedAt) {}
