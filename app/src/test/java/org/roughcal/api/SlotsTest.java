package org.roughcal.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import org.junit.jupiter.api.Test;

class SlotsTest {
    @Test
    void refusesWorkPastTheLimitAndFreesTheSlotsOfFailedWork() throws IOException {
        Slots slots = new Slots(2, "pricings");
        assertThatThrownBy(() -> slots.run(() -> slots.run(() -> slots.run(() -> 3))))
                .isInstanceOfSatisfying(
                        Problem.class, problem -> assertThat(problem.status()).isEqualTo(429));
        assertThat(slots.<Integer>run(() -> slots.run(() -> 2))).isEqualTo(2);
    }
}
