package org.roughcal.feed;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.roughcal.input.BadInputException;

/** The topic, the consumer group and the clients' properties. It has no toString, as it holds secrets. */
public final class KafkaSettings {
    private static final String SERVERS = "ROUGHCAL_KAFKA";
    private static final String FILE = "ROUGHCAL_KAFKA_CONFIG";
    private static final String PREFIX = "ROUGHCAL_KAFKA_";
    private static final String BOOTSTRAP = "bootstrap.servers";
    private static final Pattern NAME = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]{0,199}");
    private static final Pattern MISSING_CLASS = Pattern.compile("No LoginModule found|Class \\S+ could not be found");

    /** What "nothing is lost" rests on. */
    private static final Map<String, String> FIXED = Map.of(
            "acks", "all",
            "enable.idempotence", "true",
            "enable.auto.commit", "false",
            "auto.offset.reset", "earliest",
            "isolation.level", "read_committed");

    private static final Map<String, String> DEFAULTS = Map.of(
            "compression.type", "gzip",
            "batch.size", "262144",
            // A broker that is still making a partition may refuse one request and take the next. It then refuses the
            // first for good, as out of order (KAFKA-15591).
            "max.in.flight.requests.per.connection", "1",
            "request.timeout.ms", "15000",
            "default.api.timeout.ms", "30000",
            "max.block.ms", "30000",
            "max.poll.records", "20000",
            "fetch.max.bytes", "8388608",
            "enable.metrics.push", "false");

    /** Under group.protocol=consumer the broker sets these, and a client that does is refused. */
    private static final Map<String, String> CLASSIC_GROUP_DEFAULTS =
            Map.of("session.timeout.ms", "10000", "heartbeat.interval.ms", "1000");

    /** The variables that Kubernetes sets in every pod for a service named roughcal-kafka or roughcal-kafka-anything. */
    private static final Pattern SERVICE_LINK = Pattern.compile(
            "\\w+_(SERVICE_(HOST|PORT(_\\w+)?)=.*|PORT_\\d+_(TCP|UDP|SCTP)(_\\w+)?=.*|PORT=(tcp|udp|sctp)://.*)");

    private final String topic;
    private final String group;
    private final Map<String, String> properties;
    private final Plugins plugins;

    private KafkaSettings(String topic, String group, Map<String, String> properties, Plugins plugins) {
        this.plugins = plugins;
        this.topic = topic;
        this.group = group;
        this.properties = Map.copyOf(properties);
    }

    /** Reads the settings of docs/feed.md; a variable outranks the same property in the file. */
    public static KafkaSettings of(Map<String, String> environment) {
        Map<String, String> properties = new HashMap<>();
        String file = environment.getOrDefault(FILE, "");
        if (!file.isBlank()) {
            Properties loaded = load(Path.of(file));
            loaded.stringPropertyNames().forEach(name -> put(properties, name, loaded.getProperty(name), file));
        }
        new TreeMap<>(environment).forEach((variable, value) -> {
            if (namesProperty(variable, value)) {
                String name = variable.substring(PREFIX.length()).toLowerCase(Locale.ROOT);
                put(properties, name.replace('_', '.'), value, variable);
            }
        });
        String servers = environment.getOrDefault(SERVERS, "").strip();
        if (!servers.isEmpty()) {
            if (!Arrays.stream(servers.split(","))
                    .allMatch(server -> server.strip().matches("\\S+:\\d{1,5}"))) {
                throw new BadInputException(SERVERS + " must list servers as host:port, joined by commas");
            }
            properties.put(BOOTSTRAP, servers);
        }
        if (!properties.containsKey(BOOTSTRAP) && properties.containsKey("security.protocol")) {
            throw new BadInputException("Kafka's security.protocol is set, but " + SERVERS + " names no servers");
        }
        return new KafkaSettings(
                name(environment, "ROUGHCAL_TOPIC", "roughcal.quotes"),
                name(environment, "ROUGHCAL_GROUP", "roughcal"),
                properties,
                Plugins.of(environment.getOrDefault(Plugins.SETTING, "")));
    }

    /** Whether the user named the servers; otherwise the embedded broker serves. */
    public boolean hasServers() {
        return properties.containsKey(BOOTSTRAP);
    }

    /** These settings with some client properties replaced. */
    public KafkaSettings with(Map<String, String> overrides) {
        Map<String, String> merged = new HashMap<>(properties);
        merged.putAll(overrides);
        return new KafkaSettings(topic, group, merged, plugins);
    }

    public String topic() {
        return topic;
    }

    public String deadLetterTopic() {
        return topic + ".dead";
    }

    String group() {
        return group;
    }

    Admin admin() {
        return client(Admin::create);
    }

    Producer<byte[], byte[]> producer() {
        return client(config -> new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer()));
    }

    Consumer<byte[], byte[]> consumer() {
        return client(config -> {
            config.put(ConsumerConfig.GROUP_ID_CONFIG, group);
            // The consumer goes to the earliest offset by itself, so that it sees what it skips.
            config.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "none");
            String protocol = properties.getOrDefault(ConsumerConfig.GROUP_PROTOCOL_CONFIG, "classic");
            if (protocol.strip().equalsIgnoreCase("classic")) {
                CLASSIC_GROUP_DEFAULTS.forEach(config::putIfAbsent);
            }
            return new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
        });
    }

    /** Returns once the broker has acknowledged every record. */
    void deliver(Producer<byte[], byte[]> producer, List<ProducerRecord<byte[], byte[]>> records, String action) {
        List<Future<RecordMetadata>> receipts = new ArrayList<>();
        try {
            for (ProducerRecord<byte[], byte[]> record : records) {
                Future<RecordMetadata> receipt = producer.send(record);
                receipts.add(receipt);
                // Without this, a broker that has gone would be waited for once per message.
                if (receipt.isDone()) {
                    await(receipt, action);
                }
            }
        } catch (KafkaException e) {
            throw failure(action, e);
        }
        receipts.forEach(receipt -> await(receipt, action));
    }

    <T> T await(Future<T> answer, String action) {
        try {
            return answer.get();
        } catch (ExecutionException e) {
            throw failure(action, e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new FeedException("Interrupted while waiting to " + action);
        }
    }

    /** A client's failure, worded for the user. */
    FeedException failure(String action, Throwable thrown) {
        Throwable cause = thrown;
        while (cause.getCause() != null && cause.getMessage() != null && isWrapper(cause)) {
            cause = cause.getCause();
        }
        // The JAAS parser quotes the text that it stumbles on, which may be the password.
        String reason = isFromJaasParser(cause) ? "sasl.jaas.config is malformed" : cause.getMessage();
        if (cause instanceof TimeoutException) {
            reason = "no answer in time; check that it runs, its address, and the TLS and SASL settings";
        } else if (cause instanceof AuthorizationException) {
            reason += " (docs/feed.md lists the ACLs that it needs)";
        } else if (MISSING_CLASS.matcher(String.valueOf(reason)).find()) {
            reason += " (" + Plugins.SETTING + " names the jars of plug-ins)";
        }
        return new FeedException("Cannot " + action + " on Kafka at " + properties.get(BOOTSTRAP) + ": " + reason);
    }

    private static boolean isWrapper(Throwable thrown) {
        return thrown.getClass() == KafkaException.class || thrown instanceof ExecutionException;
    }

    private static boolean isFromJaasParser(Throwable thrown) {
        return Arrays.stream(thrown.getStackTrace())
                .anyMatch(frame -> frame.getClassName().contains(".Jaas"));
    }

    private <C> C client(Function<Map<String, Object>, C> constructor) {
        Map<String, Object> config = new HashMap<>(DEFAULTS);
        config.putAll(properties);
        config.putAll(FIXED);
        try {
            return plugins.making(() -> constructor.apply(config));
        } catch (KafkaException e) {
            throw failure("set up a client", e);
        }
    }

    private static boolean namesProperty(String variable, String value) {
        return variable.startsWith(PREFIX)
                && !Set.of(FILE, Plugins.SETTING).contains(variable)
                && !value.isBlank()
                && !SERVICE_LINK.matcher(variable + "=" + value).matches();
    }

    private static void put(Map<String, String> properties, String name, String value, String where) {
        if (!value.equals(FIXED.getOrDefault(name, value))) {
            throw new BadInputException(
                    where + ": " + name + " must stay " + FIXED.get(name) + ", or quotes could be lost");
        }
        if (Set.of("group.id", "transactional.id").contains(name)) {
            throw new BadInputException(
                    where + ": " + name + " cannot be set; ROUGHCAL_GROUP names the consumer group");
        }
        properties.put(name, value);
        // A file may serve plug-ins with names of their own; a variable that Kafka does not know is a slip.
        if (where.startsWith(PREFIX)
                && !ConsumerConfig.configNames().contains(name)
                && !ProducerConfig.configNames().contains(name)) {
            throw new BadInputException(where + ": Kafka's clients have no property " + name);
        }
    }

    private static Properties load(Path file) {
        Properties loaded = new Properties();
        try (Reader reader = Files.newBufferedReader(file)) {
            reader.mark(1);
            if (reader.read() != '\uFEFF') {
                reader.reset();
            }
            loaded.load(reader);
        } catch (IOException | IllegalArgumentException e) {
            throw new BadInputException(FILE + ": cannot read " + file + " as a UTF-8 properties file", e);
        }
        return loaded;
    }

    private static String name(Map<String, String> environment, String variable, String fallback) {
        String name = environment.getOrDefault(variable, "").strip();
        if (!name.isEmpty() && !NAME.matcher(name).matches()) {
            throw new BadInputException(
                    variable + " must be up to 200 letters, digits, dots, dashes and underscores, not '" + name + "'");
        }
        return name.isEmpty() ? fallback : name;
    }
}
