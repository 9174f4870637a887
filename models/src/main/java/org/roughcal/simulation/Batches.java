package org.roughcal.simulation;

import java.util.SplittableRandom;
import org.roughcal.model.Resolution;

/**
 * The paths of a simulation, split into independent batches of whole blocks. The spread between batches gives standard
 * errors, and each batch is one task, so the result does not depend on the threads.
 */
record Batches(int count, int blocksEach, long seed) {
    private static final int USUAL_COUNT = 16;
    private static final int LARGEST_BLOCKS_EACH = 256;

    static Batches of(Resolution resolution) {
        int blocks = Math.max(2, (resolution.paths() - 1) / Lanes.WIDTH + 1);
        if (resolution.grid() == Resolution.Grid.COARSE) {
            return new Batches(1, blocks, resolution.seed());
        }
        // Sobol points and a Latin hypercube are balanced only in powers of two.
        int blocksEach = Math.min(LARGEST_BLOCKS_EACH, Integer.highestOneBit((blocks - 1) / USUAL_COUNT + 1));
        return new Batches((blocks - 1) / blocksEach + 1, blocksEach, resolution.seed());
    }

    /** The bits in the index of a path within its batch. */
    int indexBits() {
        return Integer.SIZE - Integer.numberOfLeadingZeros(blocksEach * Lanes.WIDTH - 1);
    }

    /** The same generator each time for a batch, unrelated to those of other batches and of nearby seeds. */
    SplittableRandom random(int batch) {
        return new SplittableRandom(new SplittableRandom(seed).nextLong() + batch);
    }
}
