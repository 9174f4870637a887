package org.roughcal.broker;

import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.security.plain.PlainLoginModule;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;

/** One KRaft broker and controller in this process. All use of Kafka's internal classes is here. */
final class BrokerNode implements AutoCloseable {
    static final String LOOPBACK = "127.0.0.1";

    private static final String USER = "roughcal";
    private static final int NODE = 1;

    private final KafkaRaftServer server;

    private BrokerNode(KafkaRaftServer server) {
        this.server = server;
    }

    /** Returns when the broker takes requests. */
    static BrokerNode start(Path data, Map<String, String> config) {
        if (!Files.exists(data.resolve("meta.properties"))) {
            format(data);
        }
        Map<String, String> placed = new HashMap<>(config);
        placed.put("log.dirs", data.toString());
        KafkaRaftServer server = new KafkaRaftServer(new KafkaConfig(placed, false), Time.SYSTEM);
        BrokerNode node = new BrokerNode(server);
        boolean started = false;
        try {
            server.startup();
            started = true;
        } finally {
            if (!started) {
                server.shutdown();
            }
        }
        return node;
    }

    /** Both listeners are on loopback and ask for the password, since whoever can publish can change a run. */
    static Map<String, String> config(int port, int controllerPort, String password) {
        String controller = LOOPBACK + ":" + controllerPort;
        String login = login(password) + " user_" + USER + "=\"" + password + "\";";
        Map<String, String> config = new HashMap<>();
        config.put("process.roles", "broker,controller");
        config.put("node.id", String.valueOf(NODE));
        config.put("controller.quorum.voters", NODE + "@" + controller);
        config.put("listeners", "CLIENT://" + LOOPBACK + ":" + port + ",CONTROLLER://" + controller);
        config.put("controller.listener.names", "CONTROLLER");
        config.put("inter.broker.listener.name", "CLIENT");
        config.put("listener.security.protocol.map", "CLIENT:SASL_PLAINTEXT,CONTROLLER:SASL_PLAINTEXT");
        config.put("sasl.enabled.mechanisms", "PLAIN");
        config.put("sasl.mechanism.inter.broker.protocol", "PLAIN");
        config.put("sasl.mechanism.controller.protocol", "PLAIN");
        config.put("listener.name.client.plain.sasl.jaas.config", login);
        config.put("listener.name.controller.plain.sasl.jaas.config", login);

        // With no replica, a message is safe only on disk; and it must wait there however long nobody consumes it.
        config.put("log.flush.interval.messages", "1");
        config.put("log.retention.ms", "-1");
        config.put("offsets.retention.minutes", String.valueOf(10 * 366 * 24 * 60));

        config.put("offsets.topic.replication.factor", "1");
        config.put("offsets.topic.num.partitions", "1");
        config.put("transaction.state.log.replication.factor", "1");
        config.put("transaction.state.log.min.isr", "1");
        config.put("transaction.state.log.num.partitions", "1");
        config.put("auto.create.topics.enable", "false");
        config.put("group.initial.rebalance.delay.ms", "0");
        config.put("group.min.session.timeout.ms", "2000");
        config.put("broker.heartbeat.interval.ms", "500");
        config.put("broker.session.timeout.ms", "5000");
        config.put("log.cleaner.dedupe.buffer.size", String.valueOf(4 << 20));
        config.put("num.network.threads", "2");
        config.put("num.io.threads", "4");
        return config;
    }

    static Map<String, String> clientProperties(int port, String password) {
        return Map.of(
                "bootstrap.servers",
                LOOPBACK + ":" + port,
                "security.protocol",
                "SASL_PLAINTEXT",
                "sasl.mechanism",
                "PLAIN",
                "sasl.jaas.config",
                login(password) + ";");
    }

    @Override
    public void close() {
        server.shutdown();
        server.awaitShutdown();
    }

    private static String login(String password) {
        return PlainLoginModule.class.getName() + " required username=\"" + USER + "\" password=\"" + password + "\"";
    }

    private static void format(Path data) {
        try {
            new Formatter()
                    .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8))
                    .setNodeId(NODE)
                    .setClusterId(Uuid.randomUuid().toString())
                    .setControllerListenerName("CONTROLLER")
                    .setReleaseVersion(MetadataVersion.latestProduction())
                    .setDirectories(List.of(data.toString()))
                    .setMetadataLogDirectory(data.toString())
                    .run();
        } catch (Exception e) {
            throw new IllegalStateException("cannot format " + data + ": " + e.getMessage(), e);
        }
    }
}
