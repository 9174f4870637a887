package org.roughcal.files;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiPredicate;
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

    /** The times of the underlying's options. */
    LongStream secondsAfterClose(Underlying underlying) {
        return byContract.entrySet().stream()
                .filter(entry -> Underlying.ofRoot(entry.getKey().root()) == underlying)
                .mapToLong(entry -> entry.getValue().secondsAfterClose());
    }

    /** The root's expiries at which most contracts have two rows that differ. */
    SortedSet<LocalDate> expiriesMostlyQuotedTwice(String root, BiPredicate<T, T> differ) {
        TreeMap<LocalDate, Integer> twiceOverOnce = new TreeMap<>();
        byContract.forEach((contract, timed) -> {
            if (contract.root().equals(root)) {
                boolean twice = timed.rows().size() == 2
                        && differ.test(timed.rows().get(0), timed.rows().get(1));
                twiceOverOnce.merge(contract.expiry(), twice ? 1 : -1, Integer::sum);
            }
        });
        twiceOverOnce.values().removeIf(excess -> excess <= 0);
        return new TreeSet<>(twiceOverOnce.keySet());
    }

    private static boolean isBetter(long time, long held) {
        return held > 0 ? time < held : time <= 0 && time > held;
    }
}
