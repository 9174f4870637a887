package org.roughcal.feed;

import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.roughcal.calendar.ExchangeCalendar;
import org.roughcal.message.FeedRecord;
import org.roughcal.quote.Origin;
import org.roughcal.quote.Quote;
import org.roughcal.quote.QuoteSnapshot;
import org.roughcal.quote.Rejection;
import org.roughcal.quote.VolQuote;

/** Folds a day's updates and whole batches into its snapshot. */
final class SnapshotAssembler {
    private static final Comparator<Origin> FILE_ORDER =
            Comparator.comparing(Origin::source).thenComparingLong(Origin::line);

    private final LatestRows<Quote> quotes = new LatestRows<>(Quote::contract, q -> List.of(q.bid(), q.ask()));
    private final LatestRows<VolQuote> volQuotes =
            new LatestRows<>(q -> List.of(q.root(), q.expiry(), q.strike()), q -> List.of(q.bidVol(), q.askVol()));
    private final Map<UUID, Rank> awaitedParts = new HashMap<>();
    private final List<Rejection> unreadable = new ArrayList<>();
    private final Map<Long, List<String>> warningsByPart = new TreeMap<>();
    private final LocalDate date;
    private final NavigableMap<Rank, Message.End> ends;
    private final List<String> batchFaults;
    private @Nullable Rank lastReplacement;
    private @Nullable Rank lastBatch;

    SnapshotAssembler(LocalDate date, Batches batches) {
        this.date = date;
        this.ends = batches.effectiveEnds();
        this.batchFaults = batches.faults();
        for (Map.Entry<Rank, Message.End> end : ends.entrySet()) {
            if (end.getValue().replace()) {
                lastReplacement = end.getKey();
            }
            if (end.getValue().batch() != null) {
                lastBatch = end.getKey();
                batches.partsOf(end.getValue()).values().forEach(part -> awaitedParts.put(part, end.getKey()));
            }
        }
    }

    void add(FeedRecord record) {
        if (record.closing()) {
            Rank rank = awaitedParts.remove(record.digest());
            if (rank != null && stands(rank) && read(record) instanceof Message.Part part) {
                addPart(rank, part);
            }
        } else if (read(record) instanceof Message.Update update) {
            Rank rank = new Rank(update.time(), update.sequence(), record.digest());
            if (stands(rank)) {
                quotes.update(rank, update.quotes());
                volQuotes.update(rank, update.volQuotes());
            }
        }
    }

    AssembledDay result() {
        List<Quote> lastQuotes = inFileOrder(quotes.rows(), Quote::origin);
        List<VolQuote> lastVolQuotes = inFileOrder(volQuotes.rows(), VolQuote::origin);
        if (lastQuotes.isEmpty() && lastVolQuotes.isEmpty()) {
            return new AssembledDay(null, !ends.isEmpty(), batchFaults);
        }
        Instant valuationTime = valuationTime();
        QuoteSnapshot snapshot = new QuoteSnapshot(
                date,
                valuationTime,
                lastQuotes,
                lastVolQuotes,
                inFileOrder(unreadable, Rejection::origin),
                warnings(valuationTime));
        return new AssembledDay(snapshot, !ends.isEmpty(), batchFaults);
    }

    private void addPart(Rank rank, Message.Part part) {
        quotes.extend(rank, part.quotes());
        volQuotes.extend(rank, part.volQuotes());
        if (rank.equals(lastBatch)) {
            unreadable.addAll(part.unreadable());
            warningsByPart.put(part.number(), part.warnings());
        }
    }

    private boolean stands(Rank rank) {
        return lastReplacement == null || rank.compareTo(lastReplacement) >= 0;
    }

    private Instant valuationTime() {
        return ends.descendingMap().entrySet().stream()
                .filter(end -> stands(end.getKey()))
                .map(end -> end.getValue().valuationTime())
                .filter(Objects::nonNull)
                .findFirst()
                .orElseGet(() -> ExchangeCalendar.close(date));
    }

    private List<String> warnings(Instant valuationTime) {
        List<String> warnings = new ArrayList<>();
        warningsByPart.values().forEach(warnings::addAll);
        warnings.addAll(batchFaults);
        long ambiguous = quotes.ambiguous() + volQuotes.ambiguous();
        if (ambiguous > 0) {
            warnings.add(ambiguous + " contracts have different last quotes of the same time and sequence;"
                    + " one of each is used");
        }
        ends.forEach((rank, end) -> {
            if (end.valuationTime() != null && !end.valuationTime().equals(valuationTime)) {
                long left = quotes.count(rank::equals) + volQuotes.count(rank::equals);
                if (left > 0) {
                    warnings.add(left + " contracts keep quotes valued at " + end.valuationTime() + ", not "
                            + valuationTime + "; publish with --replace to drop them");
                }
            }
        });
        return warnings;
    }

    private static Message read(FeedRecord record) {
        return MessageReader.read(record.body(), record.origin());
    }

    private static <R> List<R> inFileOrder(List<R> rows, Function<R, Origin> origin) {
        return rows.stream()
                .sorted(Comparator.comparing(origin, FILE_ORDER).thenComparing(Object::toString))
                .toList();
    }
}
