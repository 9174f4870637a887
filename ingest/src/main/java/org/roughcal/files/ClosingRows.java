package org.roughcal.files;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import org.roughcal.quote.Contract;
import org.roughcal.quote.QuoteTime;

/**
 * One day's rows, keeping for each contract those of its last time up to the close, or failing that its first after.
 * Rows of one contract and time are all kept, for cleaning to judge.
 */
final class ClosingRows<T> {
    private static final int ONCE_PER_TWICE = 4;

    private final Map<Contract, Timed<T>> byContract = new LinkedHashMap<>();
    private final Function<T, Contract> contractOf;
    private int size;
    private long superseded;

    /** A contract's rows and their time. */
    record Timed<T>(QuoteTime time, List<T> rows) {}

    ClosingRows(Function<T, Contract> contractOf) {
        this.contractOf = contractOf;
    }

    void add(T row, QuoteTime time) {
        Contract contract = contractOf.apply(row);
        Timed<T> held = byContract.get(contract);
        int order = held == null ? 1 : time.compareTo(held.time());
        if (held == null || order > 0) {
            int replaced = held == null ? 0 : held.rows().size();
            superseded += replaced;
            size -= replaced;
            held = new Timed<>(time, new ArrayList<>(1));
            byContract.put(contract, held);
        }
        if (order >= 0) {
            held.rows().add(row);
            size++;
        } else {
            superseded++;
        }
    }

    /** Adds the other's rows, each changed as given. */
    void addAll(ClosingRows<T> other, UnaryOperator<QuoteTime> retimed, UnaryOperator<T> changed) {
        superseded += other.superseded;
        other.byContract
                .values()
                .forEach(timed -> timed.rows().forEach(row -> add(changed.apply(row), retimed.apply(timed.time()))));
    }

    Set<Contract> contracts() {
        return byContract.keySet();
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
        long[] seconds = new long[byContract.size()];
        int count = 0;
        for (Map.Entry<Contract, Timed<T>> entry : byContract.entrySet()) {
            if (Underlying.ofRoot(entry.getKey().root()) == underlying) {
                seconds[count++] = entry.getValue().time().secondsAfterClose();
            }
        }
        return Arrays.stream(seconds, 0, count);
    }

    /** The root's expiries at which over a fifth of the contracts have two rows that differ. */
    SortedSet<LocalDate> expiriesQuotedTwice(String root, BiPredicate<T, T> differ) {
        if (size == byContract.size()) {
            return new TreeSet<>();
        }
        TreeMap<LocalDate, Integer> twiceOverOnce = new TreeMap<>();
        byContract.forEach((contract, timed) -> {
            if (contract.root().equals(root)) {
                boolean twice = timed.rows().size() == 2
                        && differ.test(timed.rows().get(0), timed.rows().get(1));
                twiceOverOnce.merge(contract.expiry(), twice ? ONCE_PER_TWICE : -1, Integer::sum);
            }
        });
        twiceOverOnce.values().removeIf(excess -> excess <= 0);
        return new TreeSet<>(twiceOverOnce.keySet());
    }
}
