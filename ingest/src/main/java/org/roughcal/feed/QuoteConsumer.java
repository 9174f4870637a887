package org.roughcal.feed;

import java.lang.System.Logger;
import java.lang.System.Logger.Level;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Future;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.RebalanceInProgressException;
import org.jspecify.annotations.Nullable;
import org.roughcal.message.FeedRecord;
import org.roughcal.quote.Origin;

/**
 * One member of the consumer group, for one thread. It commits an offset only after the message is staged or
 * acknowledged by the dead-letter topic. After any exception, close it and open another, which reads on from the last
 * commit.
 */
public final class QuoteConsumer implements AutoCloseable {
    /** Where valid messages are kept. */
    @FunctionalInterface
    public interface Stage {
        /** Returns only when the messages are durable. It may be given a message more than once. */
        void keep(List<FeedRecord> messages);
    }

    private static final Logger LOG = System.getLogger(QuoteConsumer.class.getName());
    private static final Duration POLL = Duration.ofMillis(250);
    private static final Duration CLOSING = Duration.ofSeconds(2);

    /** A dead letter is cut to fit, or it would block its partition for good. */
    private static final int DEAD_VALUE_BYTES = 900_000;

    private static final int DEAD_KEY_BYTES = 4096;

    private final KafkaSettings settings;
    private final Stage stage;
    private final Consumer<byte[], byte[]> consumer;
    private @Nullable Producer<byte[], byte[]> deadLetters;
    private boolean uncommitted;

    public QuoteConsumer(KafkaSettings settings, Stage stage) {
        try (FeedTopics topics = new FeedTopics(settings)) {
            topics.createMissing();
        }
        this.settings = settings;
        this.stage = stage;
        this.consumer = settings.consumer();
        consumer.subscribe(List.of(settings.topic()));
    }

    /** Waits briefly for records, deals with them all, and returns how many there were. */
    public int poll() {
        try {
            ConsumerRecords<byte[], byte[]> records = consumer.poll(POLL);
            handle(records);
            // A transaction's marker moves the position though it brings no record.
            uncommitted |= !records.nextOffsets().isEmpty();
            commit();
            return records.count();
        } catch (KafkaException e) {
            throw settings.failure("consume " + settings.topic(), e);
        }
    }

    @Override
    public void close() {
        try {
            consumer.close(CloseOptions.timeout(CLOSING));
        } finally {
            if (deadLetters != null) {
                deadLetters.close(Duration.ZERO);
            }
        }
    }

    private void handle(ConsumerRecords<byte[], byte[]> records) {
        List<FeedRecord> valid = new ArrayList<>();
        List<Future<RecordMetadata>> refused = new ArrayList<>();
        Instant now = Instant.now();
        for (ConsumerRecord<byte[], byte[]> record : records) {
            Origin origin = new Origin(record.topic() + "-" + record.partition(), record.offset());
            try {
                valid.add(MessageReader.admit(record.value(), origin, now));
            } catch (BadMessageException e) {
                if (refused.isEmpty()) {
                    LOG.log(
                            Level.WARNING,
                            "Dead letter at " + origin.source() + "@" + origin.line() + ": " + e.reason());
                }
                refused.add(sendDeadLetter(record, origin, e));
            }
        }
        if (!valid.isEmpty()) {
            stage.keep(valid);
        }
        refused.forEach(receipt -> settings.await(receipt, "send to " + settings.deadLetterTopic()));
    }

    private void commit() {
        try {
            if (uncommitted) {
                consumer.commitSync();
                uncommitted = false;
            }
        } catch (RebalanceInProgressException e) {
            LOG.log(Level.DEBUG, "The commit waits for the group to settle", e);
        }
    }

    private Future<RecordMetadata> sendDeadLetter(
            ConsumerRecord<byte[], byte[]> record, Origin origin, BadMessageException fault) {
        ProducerRecord<byte[], byte[]> letter = new ProducerRecord<>(
                settings.deadLetterTopic(), cut(record.key(), DEAD_KEY_BYTES), cut(record.value(), DEAD_VALUE_BYTES));
        letter.headers()
                .add("roughcal.reason", utf8(fault.reason()))
                .add("roughcal.detail", cut(utf8(String.valueOf(fault.getMessage())), DEAD_KEY_BYTES))
                .add("roughcal.origin", utf8(origin.source() + "@" + origin.line()));
        if (deadLetters == null) {
            deadLetters = settings.producer();
        }
        return deadLetters.send(letter);
    }

    private static byte[] utf8(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    private static byte @Nullable [] cut(byte @Nullable [] bytes, int limit) {
        return bytes == null || bytes.length <= limit ? bytes : Arrays.copyOf(bytes, limit);
    }
}
