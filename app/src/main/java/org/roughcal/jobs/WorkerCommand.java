package org.roughcal.jobs;

import java.lang.System.Logger;
import java.lang.System.Logger.Level;
import java.time.Clock;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import org.roughcal.broker.KafkaAccess;
import org.roughcal.environment.Environment;
import org.roughcal.feed.FeedTopics;
import org.roughcal.feed.KafkaSettings;
import org.roughcal.postgres.Database;
import org.roughcal.runs.CalibrationOptions;
import org.roughcal.runs.CalibrationPlan;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "worker", description = "Consume Kafka and run queued calibrations until stopped.")
final class WorkerCommand implements Callable<Integer> {
    private static final Logger LOG = System.getLogger(WorkerCommand.class.getName());

    @Option(names = "--check", description = "Only check that PostgreSQL and Kafka answer, for a health check.")
    boolean check;

    @Mixin
    CalibrationOptions options = new CalibrationOptions();

    @Override
    public Integer call() throws InterruptedException {
        Map<String, String> environment = Environment.current();
        CalibrationPlan plan = options.plan(environment);
        KafkaSettings settings = KafkaSettings.of(environment);
        Database database = Database.open(environment);
        if (check) {
            try (database;
                    KafkaAccess kafka = new KafkaAccess(settings, Environment.home(environment));
                    FeedTopics topics = new FeedTopics(kafka.connect())) {
                topics.createMissing();
                LOG.log(Level.INFO, "PostgreSQL and Kafka answer; the lag is " + topics.lagBehind(topics.ends()));
                return 0;
            }
        }
        Pipeline pipeline =
                new Pipeline(Pipeline.Role.WORKER, database, environment, plan, Clock.systemUTC(), job -> {});
        database.keepOpenAtExit();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            try (database) {
                pipeline.close();
            }
        }));
        LOG.log(Level.INFO, "Working on the topic " + settings.topic() + " and the job queue; Ctrl-C stops it");
        new CountDownLatch(1).await();
        return 0;
    }
}
