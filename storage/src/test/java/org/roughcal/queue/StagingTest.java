package org.roughcal.queue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.roughcal.message.FeedRecord;
import org.roughcal.postgres.Database;
import org.roughcal.postgres.TestDatabase;
import org.roughcal.quote.Origin;
import org.roughcal.schema.Tables;

class StagingTest {
    private static final LocalDate DAY = LocalDate.parse("2024-03-14");
    private static final Instant NOW = Instant.parse("2024-03-14T21:00:00Z");
    private static final FeedRecord QUOTE = new FeedRecord(DAY, false, "{\"é\\\\\": 'NULL'}", new Origin("t-0", 1));
    private static final FeedRecord END = new FeedRecord(DAY, true, "end", new Origin("t-0", 2));

    private final Database database = TestDatabase.open();
    private final Staging staging = new Staging(database.sql());

    @AfterEach
    void close() {
        database.close();
    }

    @Test
    void aMessageThatComesAgainChangesNothing() {
        staging.keep(List.of(QUOTE, END), NOW);
        List<StagedDay> before = staging.unsettled();

        staging.keep(List.of(new FeedRecord(DAY, true, END.body(), new Origin("t-3", 99)), QUOTE), NOW.plusSeconds(9));

        List<FeedRecord> kept = new ArrayList<>();
        staging.forEach(DAY, kept::add);
        assertThat(kept).containsExactlyInAnyOrder(QUOTE, END);
        assertThat(staging.unsettled())
                .isEqualTo(before)
                .containsExactly(new StagedDay(DAY, 2, 0, 0, true, false, NOW, NOW));
    }

    @Test
    void liveQuotesShareRowsAndKeepTheirDaysAndOffsets() {
        List<FeedRecord> messages = IntStream.range(0, 3000)
                .mapToObj(i ->
                        new FeedRecord(DAY.plusDays(i % 2), false, "q".repeat(400) + i, new Origin("t-" + i / 2000, i)))
                .toList();

        staging.keep(messages, NOW);

        Set<FeedRecord> kept = new HashSet<>();
        staging.forEach(DAY, kept::add);
        staging.forEach(DAY.plusDays(1), kept::add);
        assertThat(kept).isEqualTo(Set.copyOf(messages));
        assertThat(database.sql().fetchCount(Tables.FEED_CHUNK)).isEqualTo(6);
    }

    @Test
    void aRevisionIsSettledOnceAndWhatCameMeanwhileStillWaits() {
        staging.keep(List.of(END), NOW);
        StagedDay listed = staging.unsettled().get(0);
        staging.keep(List.of(QUOTE), NOW);
        List<String> outcomes = new ArrayList<>();

        assertThatThrownBy(() -> staging.settle(listed, true, null, NOW, jobs -> jobs.requireRoom(0)))
                .isInstanceOf(QueueFullException.class);
        staging.settle(listed, true, null, NOW, jobs -> outcomes.add("first"));
        staging.settle(listed, true, null, NOW, jobs -> outcomes.add("second"));

        assertThat(outcomes).containsExactly("first");
        assertThat(staging.unsettled()).containsExactly(new StagedDay(DAY, 2, 1, 1, false, true, NOW, NOW));
    }
}
