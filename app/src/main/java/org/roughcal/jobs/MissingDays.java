package org.roughcal.jobs;

import java.lang.System.Logger;
import java.lang.System.Logger.Level;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.roughcal.calendar.ExchangeCalendar;
import org.roughcal.postgres.Database;
import org.roughcal.queue.JobQueue;
import org.roughcal.queue.ScheduleLog;

/** Lists among the jobs each trading day whose quotes are overdue, from the schedule's first day on. */
final class MissingDays {
    private static final Logger LOG = System.getLogger(MissingDays.class.getName());

    /** After a start, Kafka and the folder get this many quiet periods to bring what came while the service was down. */
    private static final int QUIET_PERIODS_TO_CATCH_UP = 3;

    private final ScheduleLog log;
    private final JobQueue queue;
    private final JobSettings settings;
    private final Instant startedAt;
    private final Supplier<List<String>> obstacles;
    private @Nullable LocalDate firstDay;

    /** The obstacles are what may be keeping quotes away, in words. */
    MissingDays(Database database, JobSettings settings, Instant startedAt, Supplier<List<String>> obstacles) {
        this.log = new ScheduleLog(database.sql());
        this.queue = new JobQueue(database.sql());
        this.settings = settings;
        this.startedAt = startedAt;
        this.obstacles = obstacles;
    }

    void check(Instant now) {
        if (firstDay == null) {
            LocalDate firstAfterStart = ExchangeCalendar.nextTradingDay(settings.lastDayCutOffBy(startedAt));
            firstDay = Objects.requireNonNullElse(settings.firstDay(), log.firstDay(firstAfterStart));
        }
        if (now.isBefore(startedAt.plus(settings.quiet().multipliedBy(QUIET_PERIODS_TO_CATCH_UP)))
                || !queue.hasRoom(settings.catchUpLimit())) {
            return;
        }
        LocalDate end = settings.lastDueDay(now).plusDays(1);
        List<LocalDate> due = firstDay.isBefore(end)
                ? firstDay.datesUntil(end)
                        .filter(ExchangeCalendar::isTradingDay)
                        .toList()
                : List.of();
        log.markMissing(due, this::explain).forEach(day -> LOG.log(Level.WARNING, day + ": no quotes have come"));
    }

    private String explain(LocalDate day) {
        StringBuilder text =
                new StringBuilder("no quotes came within " + settings.grace().toMinutes() + " minutes of the cut-off, "
                        + day + " " + settings.cutOff() + " in New York");
        obstacles.get().stream().limit(3).forEach(obstacle -> text.append("; ").append(obstacle));
        return text.toString();
    }
}
