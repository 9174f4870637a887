package org.roughcal.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class LoopTest {
    @Test
    void outlivesAnError() throws InterruptedException {
        CountDownLatch steps = new CountDownLatch(2);
        Loop loop = Loop.every("test loop", Duration.ZERO, () -> {
            steps.countDown();
            throw new AssertionError("as the JDBC driver throws when a batch loses its connection");
        });

        boolean repeated = steps.await(2, TimeUnit.MINUTES);

        loop.askToStop();
        assertThat(repeated).isTrue();
    }
}
