package org.roughcal.briefing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class MoveTest {
    private static final LocalDate MONDAY = LocalDate.parse("2025-06-02");

    @Test
    void aFirstDayHasNoChange() {
        assertThat(Move.of(weekdays(2), null)).isEqualTo(new Move(2, null, null, false));
    }

    @Test
    void fourEarlierChangesAreTooFewToJudge() {
        assertThat(Move.of(weekdays(1, 2, 1, 2, 1, 90), null)).isEqualTo(new Move(90, 89.0, null, false));
    }

    @Test
    void aChangeIsUnusualBeyondFourRobustDeviations() {
        assertThat(Move.of(weekdays(1, 2, 1, 2, 1, 2, 7.9), null).unusual()).isFalse();
        assertThat(Move.of(weekdays(1, 2, 1, 2, 1, 2, 8), null)).isEqualTo(new Move(8, 6.0, 1.4826, true));
        assertThat(Move.of(weekdays(1, 2, 1, 2, 1, 2, -4), null).unusual()).isTrue();
    }

    @Test
    void anEarlierJumpDoesNotHideTheNext() {
        assertThat(Move.of(weekdays(1, 2, 1, 50, 51, 50, 51, 60), null).unusual())
                .isTrue();
    }

    @Test
    void aStillParameterMayMoveWithinItsStandardError() {
        assertThat(Move.of(weekdays(1, 1, 1, 1, 1, 1, 1), null).unusual()).isFalse();
        assertThat(Move.of(weekdays(1, 1, 1, 1, 1, 1, 1.05), 0.1).unusual()).isFalse();
        assertThat(Move.of(weekdays(1, 1, 1, 1, 1, 1, 1.2), 0.1).unusual()).isTrue();
    }

    @Test
    void aGapOfTwentyFiveWeekdaysAllowsFiveTimesTheChange() {
        List<Move.Reading> readings = weekdays(1, 2, 1, 2, 1, 2);
        readings.add(new Move.Reading(readings.get(5).date().plusWeeks(5), 20));
        Move move = Move.of(readings, null);
        assertThat(move.usualChange()).isCloseTo(5 * 1.4826, within(1e-12));
        assertThat(move.unusual()).isFalse();
    }

    @Test
    void daysThatLieYearsApartDoNotCountAsDailyChanges() {
        List<Move.Reading> readings = weekdays(1, 2, 1, 2);
        for (int years = 1; years <= 5; years++) {
            readings.add(0, new Move.Reading(MONDAY.minusYears(years), years));
        }
        assertThat(Move.of(readings, null)).isEqualTo(new Move(2, 1.0, null, false));
    }

    @Test
    void theUsualChangeOfARandomWalkIsItsStandardDeviation() {
        Random random = new Random(1);
        double[] walk = new double[4000];
        for (int i = 1; i < walk.length; i++) {
            walk[i] = walk[i - 1] + 0.3 * random.nextGaussian();
        }
        assertThat(Move.of(weekdays(walk), null).usualChange()).isCloseTo(0.3, within(0.015));
    }

    private static List<Move.Reading> weekdays(double... values) {
        List<Move.Reading> readings = new ArrayList<>();
        for (int i = 0; i < values.length; i++) {
            readings.add(new Move.Reading(MONDAY.plusWeeks(i / 5).plusDays(i % 5), values[i]));
        }
        return readings;
    }
}
