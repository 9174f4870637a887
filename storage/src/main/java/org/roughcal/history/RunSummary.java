package org.roughcal.history;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roughcal.run.Estimate;
import org.roughcal.run.Fit;
import org.roughcal.run.Parameters;

/**
 * A stored run's headline figures, and its standing at the instant asked for.
 *
 * @param official whether it is its day's and model's last approved version, or the newest while none is approved
 * @param approved whether it is official by approval
 * @param latestVersion the newest version of its day and model
 */
public record RunSummary(
        RunKey key,
        Parameters parameters,
        List<Estimate> estimates,
        Fit fit,
        List<String> failedGates,
        @Nullable Double vixIndex,
        Instant storedAt,
        boolean official,
        boolean approved,
        int latestVersion) {
    public RunSummary {
        estimates = List.copyOf(estimates);
        failedGates = List.copyOf(failedGates);
    }

    /** {@code passed}, or {@code flagged} if any gate failed. */
    public String status() {
        return failedGates.isEmpty() ? "passed" : "flagged";
    }
}
