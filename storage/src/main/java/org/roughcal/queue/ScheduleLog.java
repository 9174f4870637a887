package org.roughcal.queue;

import static org.roughcal.schema.Tables.JOB;
import static org.roughcal.schema.Tables.RUN;
import static org.roughcal.schema.Tables.SCHEDULE;
import static org.roughcal.schema.Tables.WATCHED_DAY;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jooq.DSLContext;
import org.jooq.impl.DSL;

/** What the schedule remembers across restarts: its first day, the files it has read, and the days that never came. */
public final class ScheduleLog {
    private final DSLContext sql;

    public ScheduleLog(DSLContext sql) {
        this.sql = sql;
    }

    /** The first day that the schedule answers for, which is the given one if it has never run. */
    public LocalDate firstDay(LocalDate ifNew) {
        sql.insertInto(SCHEDULE)
                .set(SCHEDULE.FIRST_DAY, ifNew)
                .onConflictDoNothing()
                .execute();
        return sql.select(SCHEDULE.FIRST_DAY).from(SCHEDULE).fetchSingle().value1();
    }

    /** The signature of each day's files when they were last read. */
    public Map<LocalDate, String> signatures() {
        return sql.selectFrom(WATCHED_DAY).fetchMap(WATCHED_DAY.TRADE_DATE, WATCHED_DAY.SIGNATURE);
    }

    /** Notes a day's files as read and runs {@code outcome} in the same transaction, unless they already were. */
    public void markRead(LocalDate date, String signature, Consumer<JobQueue> outcome) {
        sql.transaction(configuration -> {
            int changed = configuration
                    .dsl()
                    .insertInto(WATCHED_DAY, WATCHED_DAY.TRADE_DATE, WATCHED_DAY.SIGNATURE)
                    .values(date, signature)
                    .onConflict(WATCHED_DAY.TRADE_DATE)
                    .doUpdate()
                    .set(WATCHED_DAY.SIGNATURE, signature)
                    .where(WATCHED_DAY.SIGNATURE.ne(signature))
                    .execute();
            if (changed == 1) {
                outcome.accept(new JobQueue(configuration.dsl()));
            }
        });
    }

    /**
     * Makes the missing days exactly those of the due ones that have neither a job nor a run.
     *
     * @return the days that were not missing before
     */
    public List<LocalDate> markMissing(List<LocalDate> due, Function<LocalDate, String> explanation) {
        return JobQueue.locked(sql, transaction -> {
            transaction
                    .deleteFrom(JOB)
                    .where(JOB.STATE.eq(JobState.MISSING.label()))
                    .and(JOB.TRADE_DATE
                            .ne(DSL.all(due.toArray(LocalDate[]::new)))
                            .or(JOB.TRADE_DATE.in(DSL.select(RUN.TRADE_DATE).from(RUN))))
                    .execute();
            Set<LocalDate> known = transaction
                    .select(JOB.TRADE_DATE)
                    .from(JOB)
                    .union(DSL.select(RUN.TRADE_DATE).from(RUN))
                    .fetchSet(JOB.TRADE_DATE);
            List<LocalDate> missing =
                    due.stream().filter(day -> !known.contains(day)).toList();
            missing.forEach(day -> JobQueue.inserting(transaction, JobSource.SCHEDULE, day, JobState.MISSING)
                    .set(JOB.ERROR, JobRows.storable(explanation.apply(day)))
                    .execute());
            return missing;
        });
    }
}
