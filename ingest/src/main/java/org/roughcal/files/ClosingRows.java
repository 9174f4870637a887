package org.roughcal.files;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.roughcal.quote.Contract;

/**
 * One day's rows, keeping for each contract those of its last time up to the close, or failing that its first after.
 * Rows of one contract and time are all kept, for cleaning to judge.
 */
final class ClosingRows<T> {
    private final Map<Contract, Timed<T>> byContract = new LinkedHashMap<>();
    private int size;
    private long superseded;

    /** A contract's rows and their time. */
    record Timed<T>(long secondsAfterClose, List<T> rows) {}

    void add(Contract contract, long secondsAfterClose, T row) {
        Timed<T> held = byContract.get(contract);
        if (held == null || isBetter(secondsAfterClose, held.secondsAfterClose())) {
            int replaced = held == null ? 0 : held.rows().size();
            superseded += replaced;
            size -= replaced;
            held = new Timed<>(secondsAfterClose, new ArrayList<>(1));
            byContract.put(contract, held);
        }
        if (held.secondsAfterClose() == secondsAfterClose) {
            held.rows().add(row);
            size++;
        } else {
            superseded++;
        }
    }

    /** Adds the other's rows, with their times moved by the given seconds. */
    void addAll(ClosingRows<T> other, long shiftSeconds) {
        superseded += other.superseded;
        other.byContract.forEach((contract, timed) ->
                timed.rows().forEach(row -> add(contract, timed.secondsAfterClose() + shiftSeconds, row)));
    }

    int size() {
        return size;
    }

    /** How many rows gave way to a better time. */
    long superseded() {
        return superseded;
    }

    List<T> rows() {
        List<T> rows = new ArrayList<>(size);
        byContract.values().forEach(timed -> rows.addAll(timed.rows()));
        return rows;
    }

    /** The times of the underlying's options, with any after the close as zero. */
    LongStream secondsAfterClose(Underlying underlying) {
        return byContract.entrySet().stream()
                .filter(entry -> Underlying.ofRoot(entry.getKey().root()) == underlying)
                .mapToLong(entry -> Math.min(0, entry.getValue().secondsAfterClose()));
    }

    private static boolean isBetter(long time, long held) {
        return held > 0 ? time < held : time <= 0 && time > held;
    }
}
