package org.roughcal.queue;

import static org.roughcal.schema.Tables.FEED_CHUNK;
import static org.roughcal.schema.Tables.FEED_DAY;

import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.jooq.Cursor;
import org.jooq.DSLContext;
import org.jooq.UpdateSetMoreStep;
import org.jspecify.annotations.Nullable;
import org.roughcal.message.FeedRecord;
import org.roughcal.quote.Origin;
import org.roughcal.schema.tables.records.FeedChunkRecord;
import org.roughcal.schema.tables.records.FeedDayRecord;

/** The feed's messages, and how far each day has got towards a snapshot. */
public final class Staging {
    private static final int CHUNK_CHARACTERS = 250_000;
    private static final int CHUNKS_PER_FETCH = 20;

    // One statement, so that a day's revision rises if and only if a new chunk was kept.
    private static final String KEEP = """
            with new as (
                insert into feed_chunk (trade_date, digest, closing, source, source_offsets, bodies)
                values (?, ?, ?, ?, ?, ?)
                on conflict do nothing
                returning trade_date, closing, cardinality(source_offsets) as messages)
            insert into feed_day as d (trade_date, revision, closing_revision, messages, unsettled_since, last_message_at)
            select trade_date, 1, closing::integer, messages, ?, ? from new
            on conflict (trade_date) do update set
                revision = d.revision + 1,
                closing_revision = case when excluded.closing_revision = 1 then d.revision + 1 else d.closing_revision end,
                messages = d.messages + excluded.messages,
                unsettled_since =
                    case when d.revision = d.settled_revision then excluded.unsettled_since else d.unsettled_since end,
                last_message_at = excluded.last_message_at
            """;

    private final DSLContext sql;

    public Staging(DSLContext sql) {
        this.sql = sql;
    }

    /** Returns once the messages are durable. A part or an end message that is already here changes nothing. */
    public void keep(List<FeedRecord> messages, Instant now) {
        sql.transaction(configuration -> configuration.dsl().connection(connection -> {
            try (PreparedStatement insert = connection.prepareStatement(KEEP)) {
                for (List<FeedRecord> chunk : chunks(messages)) {
                    bind(insert, chunk, now);
                    insert.addBatch();
                }
                insert.executeBatch();
            }
        }));
    }

    /** Streams a day's messages, in no particular order. A live quote that came twice may be there twice. */
    public void forEach(LocalDate date, Consumer<FeedRecord> action) {
        // The driver streams only inside a transaction.
        sql.transaction(configuration -> {
            try (Cursor<FeedChunkRecord> chunks = configuration
                    .dsl()
                    .selectFrom(FEED_CHUNK)
                    .where(FEED_CHUNK.TRADE_DATE.eq(date))
                    .fetchSize(CHUNKS_PER_FETCH)
                    .fetchLazy()) {
                for (FeedChunkRecord chunk : chunks) {
                    for (int i = 0; i < chunk.getBodies().length; i++) {
                        Origin origin = new Origin(chunk.getSource(), chunk.getSourceOffsets()[i]);
                        action.accept(new FeedRecord(date, chunk.getClosing(), chunk.getBodies()[i], origin));
                    }
                }
            }
        });
    }

    /** The days with messages that wait, oldest first. */
    public List<StagedDay> unsettled() {
        return sql.selectFrom(FEED_DAY)
                .where(FEED_DAY.REVISION.gt(FEED_DAY.SETTLED_REVISION))
                .orderBy(FEED_DAY.TRADE_DATE)
                .fetch(row -> new StagedDay(
                        row.getTradeDate(),
                        row.getRevision(),
                        row.getExaminedRevision(),
                        row.getSettledRevision(),
                        row.getClosingRevision() > row.getExaminedRevision(),
                        row.getClosed(),
                        row.getUnsettledSince().toInstant(),
                        row.getLastMessageAt().toInstant()));
    }

    /** Notes that the day was looked at and goes on waiting. */
    public void keepWaiting(StagedDay day, @Nullable String note) {
        advance(day, examining(sql, day, note));
    }

    /**
     * Settles the day as of its revision and runs {@code outcome} in the same transaction, unless another process has
     * looked at the day since it was listed. So each revision is settled once, and never after a later one.
     */
    public void settle(StagedDay day, boolean closed, @Nullable String note, Instant now, Consumer<JobQueue> outcome) {
        sql.transaction(configuration -> {
            if (advance(
                    day,
                    examining(configuration.dsl(), day, note)
                            .set(FEED_DAY.SETTLED_REVISION, day.revision())
                            .set(FEED_DAY.CLOSED, closed)
                            .set(FEED_DAY.UNSETTLED_SINCE, now.atOffset(ZoneOffset.UTC)))) {
                outcome.accept(new JobQueue(configuration.dsl()));
            }
        });
    }

    private static UpdateSetMoreStep<FeedDayRecord> examining(DSLContext sql, StagedDay day, @Nullable String note) {
        return sql.update(FEED_DAY)
                .set(FEED_DAY.EXAMINED_REVISION, day.revision())
                .set(FEED_DAY.NOTE, JobRows.storable(note));
    }

    private static boolean advance(StagedDay day, UpdateSetMoreStep<FeedDayRecord> update) {
        return update.where(
                                FEED_DAY.TRADE_DATE.eq(day.date()),
                                FEED_DAY.EXAMINED_REVISION.eq(day.examinedRevision()),
                                FEED_DAY.SETTLED_REVISION.eq(day.settledRevision()))
                        .execute()
                == 1;
    }

    /** In date order, so that two consumers lock their days in the same order. */
    private static List<List<FeedRecord>> chunks(List<FeedRecord> messages) {
        List<List<FeedRecord>> chunks = new ArrayList<>();
        List<FeedRecord> open = new ArrayList<>();
        int characters = 0;
        for (FeedRecord message :
                messages.stream().sorted(Comparator.comparing(FeedRecord::date)).toList()) {
            if (open.isEmpty() || characters > CHUNK_CHARACTERS || !mayShareChunk(open.get(0), message)) {
                open = new ArrayList<>();
                chunks.add(open);
                characters = 0;
            }
            open.add(message);
            characters += message.body().length();
        }
        return chunks;
    }

    private static boolean mayShareChunk(FeedRecord first, FeedRecord next) {
        return !first.closing()
                && !next.closing()
                && first.date().equals(next.date())
                && first.origin().source().equals(next.origin().source());
    }

    // Plain JDBC sends arrays in binary, where jOOQ would escape every body into one literal.
    private static void bind(PreparedStatement insert, List<FeedRecord> chunk, Instant now) throws SQLException {
        FeedRecord first = chunk.get(0);
        String[] bodies = chunk.stream().map(FeedRecord::body).toArray(String[]::new);
        insert.setObject(1, first.date());
        insert.setObject(2, FeedRecord.digestOf(String.join("\0", bodies)));
        insert.setBoolean(3, first.closing());
        insert.setString(4, first.origin().source());
        insert.setObject(
                5, chunk.stream().mapToLong(message -> message.origin().line()).toArray());
        insert.setObject(6, bodies);
        insert.setObject(7, now.atOffset(ZoneOffset.UTC));
        insert.setObject(8, now.atOffset(ZoneOffset.UTC));
    }
}
