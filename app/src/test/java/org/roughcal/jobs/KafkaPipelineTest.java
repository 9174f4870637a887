package org.roughcal.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.roughcal.jobs.Days.MONDAY;
import static org.roughcal.jobs.Days.TUESDAY;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.MemberDescription;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.roughcal.broker.TestBroker;
import org.roughcal.cli.Cli;
import org.roughcal.feed.FeedTopics;
import org.roughcal.feed.KafkaSettings;
import org.roughcal.history.RunStore;
import org.roughcal.history.RunVersion;
import org.roughcal.postgres.TestDatabase;
import org.roughcal.queue.Job;
import org.roughcal.queue.JobSource;
import org.roughcal.queue.JobState;

class KafkaPipelineTest {
    private final Probe probe = new Probe(TestDatabase.environment());
    private final Map<String, String> environment =
            new HashMap<>(TestBroker.shared().environment());
    private final String topic = environment.get("ROUGHCAL_TOPIC");
    private final Map<String, Object> client = Map.of("bootstrap.servers", environment.get("ROUGHCAL_KAFKA"));
    private final List<Pipeline> pipelines = new ArrayList<>();

    @TempDir
    Path folder;

    @AfterEach
    void close() {
        pipelines.forEach(Pipeline::close);
        probe.close();
    }

    @Test
    void kafkaAndAFileGiveOneRunAndOnlyACorrectionMakesAnother() throws Exception {
        Path file = Days.write(folder, MONDAY);
        publish(file);
        start(Pipeline.Role.WORKER);
        assertThat(probe.awaitDone(1).source()).isEqualTo(JobSource.KAFKA);
        assertSameRunFromFiles(file, MONDAY);

        List<String> sent = probe.database
                .sql()
                .fetch("select unnest(bodies) from feed_chunk")
                .getValues(0, String.class);
        Collections.shuffle(sent, new Random(1));
        send(sent);
        publish(file);
        awaitIdle();
        pipelines.remove(0).close();
        environment.put("ROUGHCAL_GROUP", topic + "-replay");
        start(Pipeline.Role.WORKER);
        awaitIdle();
        assertThat(probe.jobs()).hasSize(1);

        List<String> corrected = Files.readAllLines(Days.correct(file));
        publish(Files.write(folder.resolve("one-row.csv"), corrected.subList(0, 2)));
        assertThat(probe.awaitDone(2).versions()).isEqualTo(Map.of(Days.MODEL, 2));
        assertThat(probe.versions(MONDAY))
                .extracting(RunVersion::snapshotHash)
                .endsWith(Days.read(file).contentHash());
    }

    @ParameterizedTest
    @ValueSource(strings = {"2023-10-27", "2023-02-15"})
    void aRealDayGivesTheRunOfItsFiles(LocalDate date) {
        Path files = Path.of(System.getProperty("roughcal.market"), "days", date.toString());
        assumeTrue(Files.exists(files), "no vendor quotes here");
        publish(files);
        start(Pipeline.Role.WORKER);
        probe.awaitDone(1);

        assertSameRunFromFiles(files, date);
    }

    @Test
    void aDesksOwnQuotesCloseAtTheCutOffAndItsBadMessagesAreDeadLettered() {
        environment.put("ROUGHCAL_QUIET_SECONDS", "1");
        Path file = Days.write(folder, MONDAY);
        List<String> messages = new ArrayList<>(List.of("bid=1", "{\"version\":2}", "x".repeat(1_010_000)));
        Days.read(file)
                .quotes()
                .forEach(quote -> messages.add("""
                {"version":1,"kind":"quotes","date":"2025-06-02","time":"2025-06-02T16:00:00-04:00","quotes":[
                {"root":"%s","expiry":"%s","strike":%s,"type":"%.1s","bid":%s,"ask":%s}]}""".formatted(
                                quote.contract().root(),
                                quote.contract().expiry(),
                                quote.contract().strike(),
                                quote.contract().type(),
                                quote.bid(),
                                quote.ask())));
        send(messages);

        Pipeline pipeline = start(Pipeline.Role.WORKER);

        assertThat(probe.awaitDone(1).snapshotHash()).isEqualTo(Days.read(file).contentHash());
        probe.await(
                "the status",
                () -> pipeline.kafka().orElseThrow().equals(new KafkaStatus(true, 0, 3, "topic " + topic)));
        List<ConsumerRecord<String, String>> letters = deadLetters(3);
        assertThat(letters)
                .extracting(letter -> header(letter, "roughcal.reason") + " " + header(letter, "roughcal.origin"))
                .containsExactlyInAnyOrder(
                        "not-json " + topic + "-0@0",
                        "unknown-version " + topic + "-1@0",
                        "too-large " + topic + "-2@0");
        assertThat(letters).extracting(ConsumerRecord::value).contains("bid=1");
    }

    @Test
    void noOffsetIsCommittedBeforeItsQuotesAreDurable() throws Exception {
        int messages = publish(Days.write(folder, MONDAY))
                .json()
                .get(0)
                .get("messages")
                .asInt();
        try (FeedTopics topics = new FeedTopics(KafkaSettings.of(environment));
                Probe.Gate staging = probe.block("feed_chunk")) {
            start(Pipeline.Role.WORKER);
            staging.awaitWriter();
            staging.dropWriters();
            staging.awaitWriter();

            assertThat(topics.lagBehind(topics.ends())).isEqualTo(messages);
        }
        probe.awaitDone(1);
    }

    @Test
    void aJobLongerThanThePollIntervalDisturbsNeitherTheGroupNorTheIngest() throws Exception {
        Duration pollInterval = Duration.ofSeconds(4);
        environment.put("ROUGHCAL_KAFKA_MAX_POLL_INTERVAL_MS", String.valueOf(pollInterval.toMillis()));
        try (Probe.Gate write = probe.block("run")) {
            publish(Days.write(folder, MONDAY));
            start(Pipeline.Role.WORKER);
            write.awaitWriter();
            List<String> members = members();

            Loop.pause(pollInterval.plusSeconds(2));

            assertThat(members()).hasSize(1).isEqualTo(members);
            publish(Days.write(folder, TUESDAY));
            probe.awaitJob(2, job -> job.state() == JobState.QUEUED);
        }
        assertThat(probe.awaitDone(1).attempts()).isEqualTo(1);
    }

    @Test
    void theServiceCalibratesItsFolderAndShowsTheDayThatNeverCame() {
        Days.write(folder, TUESDAY);
        environment.putAll(Map.of(
                "ROUGHCAL_WATCH_DIR", folder.toString(),
                "ROUGHCAL_QUIET_SECONDS", "1",
                "ROUGHCAL_FIRST_DAY", MONDAY.toString()));
        Duration back = Duration.between(Clock.systemUTC().instant(), ScheduleTest.newYork("2025-06-03T19:00"));

        Pipeline pipeline = start(Pipeline.Role.SCHEDULER, Clock.offset(Clock.systemUTC(), back));

        probe.await(
                "both days",
                () -> pipeline.counts().get(JobState.DONE) == 1 && probe.jobs().size() == 2);
        assertThat(pipeline.jobs(JobState.MISSING, null, null, 9))
                .extracting(Job::date)
                .containsExactly(MONDAY);
        assertThat(pipeline.dueDay()).contains(TUESDAY);
    }

    @Test
    void tlsAndSaslSettingsPassThroughAndFailuresKeepThePasswordToThemselves() throws Exception {
        TestBroker broker = TestBroker.shared();
        String login = "org.apache.kafka.common.security.plain.PlainLoginModule required username=\"roughcal\" ";
        Path properties = Files.writeString(
                folder.resolve("kafka.properties"),
                "ssl.truststore.location=" + broker.trustStore() + "\nssl.truststore.password=" + TestBroker.PASSWORD);
        environment.putAll(Map.of(
                "ROUGHCAL_KAFKA",
                broker.secureAddress(),
                "ROUGHCAL_KAFKA_CONFIG",
                properties.toString(),
                "ROUGHCAL_KAFKA_SECURITY_PROTOCOL",
                "SASL_SSL",
                "ROUGHCAL_KAFKA_SASL_MECHANISM",
                "PLAIN"));
        Path file = Days.write(folder, MONDAY);
        Map.of("password=\"guess\";", "Authentication failed", "password guess;", "malformed", "guess;", "malformed")
                .forEach((password, message) -> {
                    environment.put("ROUGHCAL_KAFKA_SASL_JAAS_CONFIG", login + password);
                    Cli.Result refused = Cli.runWith(environment, "publish", file);
                    assertThat(refused.exit()).isEqualTo(1);
                    assertThat(refused.err()).contains(message).doesNotContain("guess");
                });

        environment.put("ROUGHCAL_KAFKA_SASL_JAAS_CONFIG", login + "password=\"" + TestBroker.PASSWORD + "\";");
        publish(file);
        start(Pipeline.Role.WORKER);

        assertThat(probe.awaitJob(1, job -> true).snapshotHash())
                .isEqualTo(Days.read(file).contentHash());
    }

    @Test
    void publishSendsManyDaysOrNothing() throws Exception {
        Days.write(folder, MONDAY);
        Days.write(folder, TUESDAY);
        Path bad = Files.writeString(
                Files.createDirectory(folder.resolve("2025-06-04")).resolve("spx.csv"), "");
        Path samples = Cli.CHECKOUT.resolve("samples");

        Cli.Result badDay = Cli.runWith(environment, "publish", folder);
        Cli.Result mismatched = Cli.runWith(
                environment, "publish", samples.resolve(MONDAY + "/spx.csv"), samples.resolve(TUESDAY + "/vix.csv"));

        assertThat(List.of(badDay.exit(), mismatched.exit())).containsOnly(2);
        assertThat(mismatched.err()).contains("different days");
        try (Admin admin = Admin.create(client)) {
            assertThat(admin.listTopics().names().get()).doesNotContain(topic);
        }
        Files.delete(bad);
        assertThat(publish(folder).json().findValuesAsText("date")).containsExactly("2025-06-02", "2025-06-03");
    }

    /** The store gives a version back only to a run that is identical to it. */
    private void assertSameRunFromFiles(Path files, LocalDate date) {
        Cli.runWith(probe.environment, Days.cheaply("calibrate", files, "--json"))
                .json();
        assertThat(probe.versions(date)).hasSize(1);
        assertThat(new RunStore(probe.database).days()).containsExactly(date);
    }

    private Cli.Result publish(Path path) {
        Cli.Result result = Cli.runWith(environment, "publish", path, "--json");
        assertThat(result.exit()).as(result.err()).isZero();
        return result;
    }

    private Pipeline start(Pipeline.Role role) {
        return start(role, Clock.systemUTC());
    }

    private Pipeline start(Pipeline.Role role, Clock clock) {
        Pipeline pipeline = new Pipeline(role, probe.database, environment, Days.PLAN, clock, job -> {});
        pipelines.add(pipeline);
        return pipeline;
    }

    private void awaitIdle() {
        try (FeedTopics topics = new FeedTopics(KafkaSettings.of(environment))) {
            probe.await(
                    "an idle feed",
                    () -> topics.lagBehind(topics.ends()) == 0 && probe.count("feed_status where waiting") == 0);
        }
    }

    /** Deals the messages round the partitions in one transaction, whose markers leave gaps in the offsets. */
    private void send(List<String> messages) {
        try (FeedTopics topics = new FeedTopics(KafkaSettings.of(environment))) {
            topics.createMissing();
        }
        Map<String, Object> config = new HashMap<>(client);
        config.put("transactional.id", topic);
        config.put("max.in.flight.requests.per.connection", 1);
        try (KafkaProducer<String, String> producer =
                new KafkaProducer<>(config, new StringSerializer(), new StringSerializer())) {
            producer.initTransactions();
            producer.beginTransaction();
            for (int i = 0; i < messages.size(); i++) {
                producer.send(new ProducerRecord<>(topic, i % 6, null, messages.get(i)));
            }
            producer.commitTransaction();
        }
    }

    private List<ConsumerRecord<String, String>> deadLetters(int count) {
        List<ConsumerRecord<String, String>> letters = new ArrayList<>();
        try (KafkaConsumer<String, String> consumer =
                new KafkaConsumer<>(client, new StringDeserializer(), new StringDeserializer())) {
            consumer.assign(List.of(new TopicPartition(topic + ".dead", 0)));
            consumer.seekToBeginning(consumer.assignment());
            probe.await("the dead letters", () -> {
                consumer.poll(Duration.ofMillis(200)).forEach(letters::add);
                return letters.size() >= count;
            });
        }
        return letters;
    }

    private List<String> members() throws Exception {
        try (Admin admin = Admin.create(client)) {
            return admin.describeConsumerGroups(List.of(topic)).all().get().get(topic).members().stream()
                    .map(MemberDescription::consumerId)
                    .toList();
        }
    }

    private static String header(ConsumerRecord<String, String> letter, String name) {
        return new String(letter.headers().lastHeader(name).value(), StandardCharsets.UTF_8);
    }
}
