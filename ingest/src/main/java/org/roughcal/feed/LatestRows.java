package org.roughcal.feed;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.roughcal.input.BadInputException;

/**
 * The rows of the highest-ranked message or batch that names each contract. A contract listed twice there keeps both
 * rows, as it does in a file, and cleaning decides between them.
 */
final class LatestRows<R> {
    static final int MAX_CONTRACTS = 500_000;

    private record Entry<R>(Rank rank, List<R> rows, boolean ambiguous) {}

    private final Map<Object, Entry<R>> byContract = new HashMap<>();
    private final Function<R, Object> contract;
    private final Function<R, Object> prices;

    LatestRows(Function<R, Object> contract, Function<R, Object> prices) {
        this.contract = contract;
        this.prices = prices;
    }

    /** Offers all the rows of one message; offering them again changes nothing. */
    void update(Rank rank, List<R> rows) {
        rows.stream().collect(Collectors.groupingBy(contract)).forEach((key, group) -> offer(key, rank, group));
    }

    /** Offers one part of a batch, which joins the batch's other parts. */
    void extend(Rank rank, List<R> rows) {
        for (R row : rows) {
            Object key = contract.apply(row);
            Entry<R> held = byContract.get(key);
            if (held != null && held.rank().equals(rank)) {
                held.rows().add(row);
            } else {
                offer(key, rank, List.of(row));
            }
        }
    }

    List<R> rows() {
        return byContract.values().stream()
                .flatMap(entry -> entry.rows().stream())
                .toList();
    }

    /** The contracts whose last prices differ between messages of the same time and sequence. */
    long ambiguous() {
        return byContract.values().stream().filter(Entry::ambiguous).count();
    }

    long count(Predicate<Rank> ranked) {
        return byContract.values().stream().map(Entry::rank).filter(ranked).count();
    }

    private void offer(Object key, Rank rank, List<R> rows) {
        Entry<R> held = byContract.get(key);
        if (held != null && held.rank().tiesWith(rank)) {
            boolean ambiguous = held.ambiguous() || !pricesOf(held.rows()).equals(pricesOf(rows));
            byContract.put(
                    key,
                    rank.compareTo(held.rank()) > 0
                            ? new Entry<>(rank, new ArrayList<>(rows), ambiguous)
                            : new Entry<>(held.rank(), held.rows(), ambiguous));
        } else if (held == null || rank.compareTo(held.rank()) > 0) {
            byContract.put(key, new Entry<>(rank, new ArrayList<>(rows), false));
        }
        if (byContract.size() > MAX_CONTRACTS) {
            throw new BadInputException("The day's messages name more than " + MAX_CONTRACTS + " contracts, the limit");
        }
    }

    private List<Object> pricesOf(List<R> rows) {
        return rows.stream().map(prices).toList();
    }
}
