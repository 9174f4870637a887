package org.roughcal.history;

/**
 * What storing a run came to.
 *
 * @param created false if an identical version was there already
 */
public record SavedRun(StoredRun run, boolean created) {
    /** The run's name. */
    public RunKey key() {
        return run.key();
    }
}
