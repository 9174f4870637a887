package org.roughcal.feed;

import java.time.Instant;
import java.util.Comparator;
import java.util.UUID;

/** A message's place in its day. It comes from the message alone, so the order of delivery never matters. */
record Rank(Instant time, long sequence, UUID digest) implements Comparable<Rank> {
    private static final Comparator<Rank> ORDER =
            Comparator.comparing(Rank::time).thenComparingLong(Rank::sequence).thenComparing(Rank::digest);

    @Override
    public int compareTo(Rank other) {
        return ORDER.compare(this, other);
    }

    /** Whether the sender gave the two no order. */
    boolean tiesWith(Rank other) {
        return time.equals(other.time) && sequence == other.sequence;
    }
}
