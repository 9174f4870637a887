package org.roughcal.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.roughcal.jobs.Days.MONDAY;
import static org.roughcal.jobs.Days.TUESDAY;

import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.roughcal.history.InventedDay;
import org.roughcal.history.NewRun;
import org.roughcal.history.RunKey;
import org.roughcal.history.RunStore;
import org.roughcal.postgres.Database;
import org.roughcal.postgres.TestDatabase;
import org.roughcal.run.Parameters;

class SeamsTest {
    private static final String MODEL = "rough-bergomi";

    @Test
    void warnsOnlyWhereTheBlocksLieFurtherApartThanADaysMove() {
        try (Database database = Database.open(TestDatabase.environment())) {
            RunStore store = new RunStore(database);
            InventedDay monday = InventedDay.of(MONDAY, 1);
            InventedDay tuesday = InventedDay.of(TUESDAY, 1);
            RunKey runIn = monday.save(store, MODEL, 1).run().key();
            store.save(
                    tuesday.snapshot(),
                    tuesday.market(),
                    List.of(new NewRun(tuesday.calibration(MODEL, 1), runIn, "test", List.of())));
            assertThat(Seams.warning(store, TUESDAY)).isEmpty();

            Parameters started = monday.calibration(MODEL, 1).parameters();
            monday.save(store, MODEL, seed(monday, started, gap -> gap < 0.1));
            assertThat(Seams.warning(store, TUESDAY)).isEmpty();

            monday.save(store, MODEL, seed(monday, started, gap -> gap > 0.5));
            assertThat(Seams.warning(store, TUESDAY).orElseThrow())
                    .contains("rough-bergomi rho -0.", "--from 2025-06-03 --again --previous-day current");
        }
    }

    /** The first seed whose invented run has a close H and nu, and such a gap in rho. */
    private static long seed(InventedDay day, Parameters from, DoublePredicate gapInRho) {
        return LongStream.range(2, 1000)
                .filter(seed -> {
                    Parameters other = day.calibration(MODEL, seed).parameters();
                    return Math.abs(other.get("H") - from.get("H")) < 0.03
                            && Math.abs(other.get("nu") - from.get("nu")) < 0.3
                            && gapInRho.test(Math.abs(other.get("rho") - from.get("rho")));
                })
                .findFirst()
                .orElseThrow();
    }
}
