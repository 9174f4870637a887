package org.roughcal.feed;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import java.util.function.BinaryOperator;
import org.roughcal.message.FeedRecord;

/** Takes stock of a day's parts and end messages: which batches are whole, and which still wait. */
final class Batches {
    private final NavigableMap<Rank, Message.End> ends = new TreeMap<>();
    private final Map<String, NavigableMap<Long, UUID>> parts = new TreeMap<>();
    private final Set<String> contradicted = new TreeSet<>();

    void add(FeedRecord record) {
        if (!record.closing()) {
            return;
        }
        Message message = MessageReader.read(record.body(), record.origin());
        UUID digest = record.digest();
        if (message instanceof Message.End end) {
            ends.put(new Rank(end.time(), end.sequence(), digest), end);
        } else if (message instanceof Message.Part part) {
            NavigableMap<Long, UUID> ofBatch = parts.computeIfAbsent(part.batch(), batch -> new TreeMap<>());
            if (!ofBatch.getOrDefault(part.number(), digest).equals(digest)) {
                contradicted.add(part.batch());
            }
            ofBatch.merge(part.number(), digest, BinaryOperator.maxBy(Comparator.naturalOrder()));
        }
    }

    /** The end messages that take effect, in rank order: those of no batch, and the last of each whole batch. */
    NavigableMap<Rank, Message.End> effectiveEnds() {
        Map<String, Rank> last = lastEnds();
        NavigableMap<Rank, Message.End> effective = new TreeMap<>();
        ends.forEach((rank, end) -> {
            if (end.batch() == null
                    || (rank.equals(last.get(end.batch())) && partsOf(end).size() == end.parts())) {
                effective.put(rank, end);
            }
        });
        return effective;
    }

    /** The digests of the parts that have come of this end message's batch, by their number. */
    NavigableMap<Long, UUID> partsOf(Message.End end) {
        return end.batch() == null
                ? Collections.emptyNavigableMap()
                : parts.getOrDefault(end.batch(), Collections.emptyNavigableMap())
                        .headMap(end.parts(), true);
    }

    /** What is amiss with the batches, in words. */
    List<String> faults() {
        List<String> faults = new ArrayList<>();
        Map<String, Rank> last = lastEnds();
        ends.forEach((rank, end) -> {
            int come = partsOf(end).size();
            if (rank.equals(last.get(end.batch())) && come < end.parts()) {
                faults.add("Batch " + end.batch() + " is not used: " + come + " of its " + end.parts() + " parts came");
            }
        });
        parts.keySet().stream()
                .filter(batch -> !last.containsKey(batch))
                .forEach(batch -> faults.add("Batch " + batch + " is not used: its end message has not come"));
        contradicted.forEach(
                batch -> faults.add("Batch " + batch + " has different parts of one number; one of each is used"));
        return faults;
    }

    private Map<String, Rank> lastEnds() {
        Map<String, Rank> last = new HashMap<>();
        ends.forEach((rank, end) -> {
            if (end.batch() != null) {
                last.put(end.batch(), rank);
            }
        });
        return last;
    }
}
