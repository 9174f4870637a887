package org.roughcal.history;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A stored run with its provenance: all that it takes to compute it again.
 *
 * @param previous the earlier day's run that it started from
 * @param approvals oldest first
 */
public record RunVersion(
        RunSummary summary,
        String snapshotHash,
        Map<String, String> settings,
        long seed,
        @Nullable RunKey previous,
        String codeVersion,
        List<Approval> approvals) {
    public RunVersion {
        settings = Collections.unmodifiableMap(new TreeMap<>(settings));
        approvals = List.copyOf(approvals);
    }

    /** The run's name. */
    public RunKey key() {
        return summary.key();
    }
}
