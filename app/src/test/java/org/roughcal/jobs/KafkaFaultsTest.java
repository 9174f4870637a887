package org.roughcal.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.roughcal.jobs.Days.MONDAY;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import javax.tools.ToolProvider;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.GroupType;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.apache.kafka.common.security.plain.PlainLoginModule;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.roughcal.broker.KafkaAccess;
import org.roughcal.broker.TestBroker;
import org.roughcal.cli.Cli;
import org.roughcal.feed.FeedTopics;
import org.roughcal.feed.KafkaSettings;
import org.roughcal.feed.PackedSnapshots;
import org.roughcal.message.FeedLoss;
import org.roughcal.postgres.TestDatabase;
import org.roughcal.queue.JobSource;
import org.roughcal.quote.QuoteSnapshot;

/** The feed on a cluster that is not its own. No job is run: what counts is the snapshot that is queued. */
class KafkaFaultsTest {
    private static final String END = """
            {"version":1,"kind":"end","date":"2025-06-02","time":"2025-06-02T16:15:00-04:00"}""";

    private final Probe probe = new Probe(TestDatabase.environment());
    private final Map<String, String> environment =
            new HashMap<>(TestBroker.shared().environment());
    private final String topic = environment.get("ROUGHCAL_TOPIC");
    private final Map<String, Object> client = Map.of("bootstrap.servers", environment.get("ROUGHCAL_KAFKA"));
    private final Admin admin = Admin.create(client);
    private final FeedTopics topics = new FeedTopics(KafkaSettings.of(environment));
    private final KafkaProducer<String, String> producer = producer(client);
    private KafkaFeed feed;

    @TempDir
    Path folder;

    @BeforeEach
    void createTopics() {
        environment.putAll(probe.environment);
        // A day without an end message stays open for the whole test.
        environment.put("ROUGHCAL_QUIET_SECONDS", "3600");
        topics.createMissing();
    }

    @AfterEach
    void close() {
        stop();
        producer.close();
        topics.close();
        admin.close();
        probe.close();
    }

    @Test
    void anEndWaitsForTheQuotesOfAnOpenTransaction() throws Exception {
        Map<String, Object> config = new HashMap<>(client);
        config.putAll(Map.of("transactional.id", topic, "transaction.timeout.ms", 600_000));
        try (KafkaProducer<String, String> slow = producer(config)) {
            slow.initTransactions();
            slow.beginTransaction();
            slow.send(new ProducerRecord<>(topic, 0, null, quote(5000))).get();
            send(1, quote(5100));
            send(1, END);

            start();
            probe.await("the end alone", () -> probe.count("feed_chunk where closing") == 1 && lag() <= 1);
            Loop.pause(Duration.ofSeconds(2));
            assertThat(probe.jobs()).isEmpty();
            assertThat(lag()).isOne();

            slow.send(new ProducerRecord<>(topic, 2, null, quote(5200)));
            slow.commitTransaction();
        }

        assertThat(queued().quotes()).hasSize(3);
        probe.await("no lag", () -> lag() == 0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"classic", "consumer"})
    void messagesThatExpiredUnreadAreReportedUnderEitherGroupProtocol(String protocol) throws Exception {
        environment.put("ROUGHCAL_KAFKA_GROUP_PROTOCOL", protocol);
        send(0, quote(5000));
        send(1, quote(5050));
        expire(1, 1);
        start();
        probe.await("the first quote", () -> lag() == 0);
        assertThat(admin.describeConsumerGroups(List.of(topic))
                        .all()
                        .get()
                        .get(topic)
                        .type())
                .isEqualTo(GroupType.parse(protocol));
        stop();
        for (String message : List.of(quote(5100), quote(5200), quote(5300), END)) {
            send(0, message);
        }
        expire(0, 3);

        start();

        FeedLoss neverRead = new FeedLoss(topic + "-1", 0, 1);
        FeedLoss duringOutage = new FeedLoss(topic + "-0", 1, 3);
        QuoteSnapshot snapshot = queued();
        assertThat(snapshot.quotes()).hasSize(2);
        assertThat(snapshot.warnings()).contains("quotes may be missing: " + duringOutage);
        assertThat(vitals().recentLosses()).containsExactly(neverRead, duringOutage);
        assertThat(Cli.runWith(environment, "jobs").err()).contains("deleted offsets 1 to 2 of " + topic + "-0");
    }

    @Test
    void aNewGroupReportsNoLossOfWhatIsAlreadyStaged() throws Exception {
        send(0, quote(5000));
        start();
        probe.await("the quote", () -> lag() == 0);
        stop();
        send(0, END);
        expire(0, 1);
        environment.put("ROUGHCAL_GROUP", topic + "-new");

        start();

        assertThat(queued().warnings()).isEmpty();
        assertThat(vitals().recentLosses()).isEmpty();
    }

    @Test
    void theLeastAclsSufficeAndEachMissingOneIsNamed() throws Exception {
        environment.putAll(TestBroker.shared().restricted(PlainLoginModule.class.getName()));
        Path day = Days.write(folder, MONDAY);
        assertThat(Cli.runWith(environment, "publish", day).err()).contains(topic, "ACLs");
        allow(ResourceType.TOPIC, topic, AclOperation.WRITE);
        send(0, "not JSON");
        assertThat(Cli.runWith(environment, "publish", day).exit()).isZero();
        Cli.Result lacking = Cli.runWith(environment, "worker", "--check");
        assertThat(lacking.exit()).isOne();
        assertThat(lacking.err()).contains("Read on the topic", "Read on the group", "Write on the topic");

        allow(ResourceType.TOPIC, topic, AclOperation.READ);
        allow(ResourceType.GROUP, topic, AclOperation.READ);
        start();

        assertThat(queued().contentHash()).isEqualTo(Days.read(day).contentHash());
        assertThat(probe.database.sql().fetchValue("select body from feed_dead_letters where reason = 'not-json'"))
                .isEqualTo("not JSON".getBytes(StandardCharsets.UTF_8));
        assertThat(vitals().undeliveredDeadLetters()).isOne();
        probe.await("health", () -> feed.status().up());
        allow(ResourceType.TOPIC, topic + ".dead", AclOperation.DESCRIBE);
        assertThat(Cli.runWith(environment, "worker", "--check").err())
                .contains("lacks Write on the topic " + topic + ".dead");
        allow(ResourceType.TOPIC, topic + ".dead", AclOperation.WRITE);
        assertThat(Cli.runWith(environment, "worker", "--check").exit()).isZero();
    }

    @Test
    void aLoginModuleIsLoadedFromTheUsersJar() throws Exception {
        allow(ResourceType.TOPIC, topic, AclOperation.ALL);
        allow(ResourceType.GROUP, topic, AclOperation.READ);
        environment.putAll(TestBroker.shared().restricted("DeskLogin"));
        Path day = Days.write(folder, MONDAY);
        assertThat(Cli.runWith(environment, "publish", day).err()).contains("DeskLogin", "ROUGHCAL_KAFKA_PLUGINS");

        environment.put("ROUGHCAL_KAFKA_PLUGINS", folderWithLoginModule().toString());
        assertThat(Cli.runWith(environment, "publish", day).exit()).isZero();
        start();

        assertThat(queued().contentHash()).isEqualTo(Days.read(day).contentHash());
    }

    private Path folderWithLoginModule() throws IOException {
        Path plugins = Files.createDirectory(folder.resolve("plugins"));
        Path source = Files.writeString(
                folder.resolve("DeskLogin.java"),
                "public class DeskLogin extends " + PlainLoginModule.class.getName() + " {}");
        String kafka = PlainLoginModule.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .getPath();
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, "-cp", kafka, source.toString()))
                .isZero();
        try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(plugins.resolve("login.jar")))) {
            jar.putNextEntry(new JarEntry("DeskLogin.class"));
            Files.copy(folder.resolve("DeskLogin.class"), jar);
        }
        return plugins;
    }

    private void start() {
        Clock clock = Clock.systemUTC();
        feed = new KafkaFeed(
                new KafkaAccess(KafkaSettings.of(environment), folder),
                new DatabaseStage(probe.database, clock),
                new SnapshotCloser(
                        probe.database, new Intake(JobSource.KAFKA, Days.PLAN, 9), JobSettings.of(environment), clock));
    }

    private void stop() {
        if (feed != null) {
            feed.loops().forEach(Loop::askToStop);
            feed.loops().forEach(Loop::awaitStop);
        }
    }

    private Vitals vitals() {
        return new Vitals(probe.database, environment, List.of(), Clock.systemUTC());
    }

    private QuoteSnapshot queued() {
        probe.awaitJob(1, job -> true);
        return PackedSnapshots.unpack(
                MONDAY,
                probe.database.sql().fetchSingle("select quotes from job").get(0, byte[].class));
    }

    private long lag() {
        return topics.lagBehind(topics.ends());
    }

    private void send(int partition, String message) throws Exception {
        producer.send(new ProducerRecord<>(topic, partition, null, message)).get();
    }

    /** Moves the start of the log, as retention does. */
    private void expire(int partition, long before) throws Exception {
        admin.deleteRecords(Map.of(new TopicPartition(topic, partition), RecordsToDelete.beforeOffset(before)))
                .all()
                .get();
    }

    private void allow(ResourceType type, String name, AclOperation operation) throws Exception {
        AclBinding acl = new AclBinding(
                new ResourcePattern(type, name, PatternType.LITERAL),
                new AccessControlEntry("User:" + TestBroker.RESTRICTED_USER, "*", operation, AclPermissionType.ALLOW));
        admin.createAcls(List.of(acl)).all().get();
        while (admin.describeAcls(acl.toFilter()).values().get().isEmpty()) {
            Loop.pause(Duration.ofMillis(50));
        }
    }

    private static KafkaProducer<String, String> producer(Map<String, Object> config) {
        Map<String, Object> oneAtATime = new HashMap<>(config);
        oneAtATime.put("max.in.flight.requests.per.connection", 1);
        return new KafkaProducer<>(oneAtATime, new StringSerializer(), new StringSerializer());
    }

    private static String quote(int strike) {
        return """
                {"version":1,"kind":"quotes","date":"2025-06-02","time":"2025-06-02T16:00:00-04:00","quotes":[
                {"root":"SPXW","expiry":"2025-07-03","strike":%d,"type":"P","bid":9,"ask":10}]}""".formatted(strike);
    }
}
