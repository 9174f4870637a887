package org.roughcal.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.roughcal.jobs.Days.MONDAY;
import static org.roughcal.jobs.Days.TUESDAY;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.roughcal.history.InventedDay;
import org.roughcal.history.NewRun;
import org.roughcal.history.RunKey;
import org.roughcal.history.RunStore;
import org.roughcal.postgres.Database;
import org.roughcal.postgres.TestDatabase;

class SeamsTest {
    private static final String MODEL = "rough-bergomi";

    @Test
    void namesTheParametersThatTheBlocksPutFurtherApartThanTheirErrors() {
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

            monday.save(store, MODEL, 40);

            // The invented H has an error under 0.01, and rho one of 0.3.
            assertThat(Seams.warning(store, TUESDAY).orElseThrow())
                    .contains("rough-bergomi H 0.", "--from 2025-06-03 --again --previous-day current")
                    .doesNotContain(" rho ");
        }
    }
}
