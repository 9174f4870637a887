package org.roughcal.queue;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;

/** What a job is to compute. It is fixed when the job is queued, so every worker would give the same runs. */
public record JobRequest(
        LocalDate date,
        String snapshotHash,
        List<String> models,
        Map<String, String> settings,
        long seed,
        String previousDay) {
    public JobRequest {
        models = List.copyOf(models);
        settings = Map.copyOf(settings);
    }
}
