package org.roughcal.queue;

import static org.roughcal.schema.Tables.FEED_DAY;
import static org.roughcal.schema.Tables.FEED_MESSAGE;

import java.sql.Array;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jooq.DSLContext;
import org.jooq.UpdateSetMoreStep;
import org.jspecify.annotations.Nullable;
import org.roughcal.message.FeedRecord;
import org.roughcal.quote.Origin;
import org.roughcal.schema.tables.records.FeedDayRecord;

/** The feed's messages, each kept once, and how far each day has got towards a snapshot. */
public final class Staging {
    private static final int MESSAGES_PER_FETCH = 100;

    // One statement, so that a day's revision rises if and only if something new was kept.
    private static final String KEEP = """
            with new as (
                insert into feed_message (trade_date, digest, closing, source, source_offset, body)
                select ?, m.* from unnest(?::uuid[], ?::boolean[], ?::text[], ?::bigint[], ?::text[]) m
                on conflict do nothing
                returning trade_date, closing)
            insert into feed_day as d (trade_date, revision, closing_revision, messages, unsettled_since, last_message_at)
            select trade_date, 1, bool_or(closing)::integer, count(*), ?, ? from new group by trade_date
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

    /** Returns once the messages are durable. One that is already here changes nothing. */
    public void keep(List<FeedRecord> messages, Instant now) {
        messages.stream()
                .collect(Collectors.groupingBy(FeedRecord::date, TreeMap::new, Collectors.toList()))
                .forEach((date, ofDay) -> sql.connection(connection -> keep(connection, date, ofDay, now)));
    }

    /** Streams a day's messages, in no particular order. */
    public void forEach(LocalDate date, Consumer<FeedRecord> action) {
        // The driver streams only inside a transaction.
        sql.transaction(configuration -> {
            try (Stream<FeedRecord> messages = configuration
                    .dsl()
                    .select(FEED_MESSAGE.CLOSING, FEED_MESSAGE.BODY, FEED_MESSAGE.SOURCE, FEED_MESSAGE.SOURCE_OFFSET)
                    .from(FEED_MESSAGE)
                    .where(FEED_MESSAGE.TRADE_DATE.eq(date))
                    .fetchSize(MESSAGES_PER_FETCH)
                    .fetchStream()
                    .map(row ->
                            new FeedRecord(date, row.value1(), row.value2(), new Origin(row.value3(), row.value4())))) {
                messages.forEach(action);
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

    // Plain JDBC sends arrays in binary, where jOOQ would escape every body into one literal.
    private static void keep(Connection connection, LocalDate date, List<FeedRecord> messages, Instant now)
            throws SQLException {
        try (PreparedStatement insert = connection.prepareStatement(KEEP)) {
            insert.setObject(1, date);
            insert.setArray(
                    2, column(connection, "text", messages, m -> m.digest().toString(), String[]::new));
            insert.setArray(3, column(connection, "bool", messages, FeedRecord::closing, Boolean[]::new));
            insert.setArray(
                    4, column(connection, "text", messages, m -> m.origin().source(), String[]::new));
            insert.setArray(
                    5, column(connection, "int8", messages, m -> m.origin().line(), Long[]::new));
            insert.setArray(6, column(connection, "text", messages, FeedRecord::body, String[]::new));
            insert.setObject(7, now.atOffset(ZoneOffset.UTC));
            insert.setObject(8, now.atOffset(ZoneOffset.UTC));
            insert.executeUpdate();
        }
    }

    private static <T> Array column(
            Connection connection,
            String type,
            List<FeedRecord> messages,
            Function<FeedRecord, T> value,
            IntFunction<T[]> array)
            throws SQLException {
        return connection.createArrayOf(type, messages.stream().map(value).toArray(array));
    }
}
