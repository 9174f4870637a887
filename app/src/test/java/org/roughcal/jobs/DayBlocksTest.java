package org.roughcal.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.roughcal.jobs.DayBlocks.Place;

class DayBlocksTest {
    private record Visit(int day, Place place) {}

    @Test
    void everyDayEndsWithARunThatFollowedTheDayBefore() {
        for (int days = 1; days <= 70; days += 3) {
            for (int workers : new int[] {1, 2, 3, 16}) {
                List<Visit> visits = visits(new DayBlocks(days, workers, true));
                List<Integer> order = visits.stream().map(Visit::day).toList();

                for (int day = 0; day < days; day++) {
                    int last = order.lastIndexOf(day);
                    assertThat(visits.get(last).place()).isNotEqualTo(Place.OPENING);
                    assertThat(order.indexOf(day - 1)).isLessThan(last);
                    assertThat(Collections.frequency(order, day))
                            .isEqualTo(visits.get(last).place() == Place.OVERLAP ? 2 : 1);
                }
            }
        }
    }

    @Test
    void tenYearsOnSixteenWorkersRepeatTenDaysAtEachSeam() {
        assertThat(visits(new DayBlocks(2520, 16, true))).hasSize(2520 + 15 * 10);
        assertThat(visits(new DayBlocks(2520, 16, false))).hasSize(2520);
        assertThat(new DayBlocks(2520, 16, true).seams()).hasSize(15).startsWith(156 + 10);
        assertThat(new DayBlocks(2520, 16, false).seams()).isEmpty();
    }

    @Test
    void aFailureStopsTheOtherBlocksBeforeItIsThrown() {
        CountDownLatch started = new CountDownLatch(1);
        AtomicBoolean handedBack = new AtomicBoolean();

        assertThatThrownBy(() -> new DayBlocks(20, 2, true).run((day, place) -> {
                    if (day > 0) {
                        while (started.getCount() > 0) {
                            Thread.onSpinWait();
                        }
                        throw new IllegalStateException("the disk is full");
                    }
                    try {
                        started.countDown();
                        Loop.pause(Duration.ofMinutes(1));
                    } finally {
                        handedBack.set(true);
                    }
                }))
                .hasMessage("the disk is full");
        assertThat(handedBack).isTrue();
    }

    private static List<Visit> visits(DayBlocks blocks) {
        List<Visit> visits = new CopyOnWriteArrayList<>();
        blocks.run((day, place) -> visits.add(new Visit(day, place)));
        return visits;
    }
}
