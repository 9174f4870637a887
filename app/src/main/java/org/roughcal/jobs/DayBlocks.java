package org.roughcal.jobs;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionService;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.roughcal.runs.Tasks;

/**
 * Shares a range of days between workers, so that each day still starts from the one before.
 *
 * <p>Each worker takes one block of days in order. A later block has no stored day to start from, so its first few days
 * are only a run-in. The block before it ends with those same days, and replaces their runs.
 */
final class DayBlocks {
    private static final int LONGEST_RUN_IN = 10;
    private static final int STOP_LIMIT_SECONDS = 30;

    private final int days;
    private final int workers;
    private final int runIn;

    /** A day's place in its block. */
    enum Place {
        /** The first day of a run-in. Whatever is stored before it is too old, or still to come. */
        OPENING,
        USUAL,
        /** A day that was the next block's run-in. */
        OVERLAP
    }

    /** The work on the day with that index. */
    interface Work {
        void on(int day, Place place);
    }

    /** Uses fewer workers than wanted where the blocks would be too short. Days that are not chained need no run-in. */
    DayBlocks(int days, int wantedWorkers, boolean chained) {
        this.days = days;
        workers = Math.max(1, Math.min(wantedWorkers, chained ? days / 3 : days));
        runIn = chained && workers > 1 ? Math.min(LONGEST_RUN_IN, (days / workers - 1) / 2) : 0;
    }

    int workers() {
        return workers;
    }

    /** The first day after each run-in. */
    List<Integer> seams() {
        return IntStream.range(1, runIn == 0 ? 1 : workers)
                .mapToObj(block -> start(block) + runIn)
                .toList();
    }

    /** Returns when every block is done. A failure or an interrupt stops them all. */
    void run(Work work) {
        List<CountDownLatch> underWay = new ArrayList<>();
        IntStream.range(0, workers).forEach(block -> underWay.add(new CountDownLatch(1)));
        ExecutorService threads = Executors.newFixedThreadPool(workers);
        try {
            CompletionService<Integer> blocks = new ExecutorCompletionService<>(threads);
            for (int block = 0; block < workers; block++) {
                int own = block;
                blocks.submit(() -> runBlock(own, underWay, work));
            }
            for (int block = 0; block < workers; block++) {
                Tasks.await(blocks.take());
            }
        } catch (InterruptedException stop) {
            throw new CancellationException("stopped");
        } finally {
            stop(threads);
        }
    }

    private int runBlock(int block, List<CountDownLatch> underWay, Work work) throws InterruptedException {
        int first = start(block);
        int next = start(block + 1);
        for (int day = first; day < next + runIn; day++) {
            boolean overlap = day >= next && block + 1 < workers;
            if (overlap) {
                // The next block's first own day must have started from its run-in before that is replaced.
                underWay.get(block + 1).await();
            }
            work.on(day, overlap ? Place.OVERLAP : day == first && block > 0 ? Place.OPENING : Place.USUAL);
            if (day == first + runIn) {
                underWay.get(block).countDown();
            }
        }
        return block;
    }

    private int start(int block) {
        return (int) ((long) block * (days - runIn) / workers);
    }

    /** Waits, since each worker has a job to hand back. */
    private static void stop(ExecutorService threads) {
        threads.shutdownNow();
        boolean interrupted = Thread.interrupted();
        try {
            threads.awaitTermination(STOP_LIMIT_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException again) {
            interrupted = true;
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
