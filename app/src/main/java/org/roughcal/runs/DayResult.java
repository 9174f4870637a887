package org.roughcal.runs;

import java.util.List;
import org.roughcal.history.SavedRun;
import org.roughcal.market.Market;

/**
 * One day, calibrated and stored.
 *
 * @param runs in the order of the plan's models
 * @param warnings those of the market, the runs and the store, each once
 */
public record DayResult(Market market, List<SavedRun> runs, List<String> warnings) {
    public DayResult {
        runs = List.copyOf(runs);
        warnings = List.copyOf(warnings);
    }
}
