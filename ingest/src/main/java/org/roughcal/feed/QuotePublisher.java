package org.roughcal.feed;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Future;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.roughcal.calendar.ExchangeCalendar;
import org.roughcal.input.BadInputException;
import org.roughcal.quote.QuoteSnapshot;

/** Sends snapshots to the quote topic, each as one batch. */
public final class QuotePublisher implements AutoCloseable {
    private final KafkaSettings settings;
    private final Producer<byte[], byte[]> producer;

    public QuotePublisher(KafkaSettings settings) {
        try (FeedTopics topics = new FeedTopics(settings)) {
            topics.createMissing();
        }
        this.settings = settings;
        this.producer = settings.producer();
    }

    /**
     * Returns the number of messages, once the broker has acknowledged them all.
     *
     * @param replace whether the day's earlier quotes of other contracts are dropped too
     */
    public int publish(QuoteSnapshot snapshot, boolean replace) {
        if (!ExchangeCalendar.isTradingDay(snapshot.date())) {
            throw new BadInputException("Cannot publish " + snapshot.date() + ": the exchange is closed on that day");
        }
        String action = "publish to " + settings.topic();
        byte[] key = snapshot.date().toString().getBytes(StandardCharsets.UTF_8);
        List<Future<RecordMetadata>> sent = new ArrayList<>();
        try {
            for (String message : BatchWriter.write(snapshot, Instant.now(), replace)) {
                Future<RecordMetadata> receipt = producer.send(
                        new ProducerRecord<>(settings.topic(), key, message.getBytes(StandardCharsets.UTF_8)));
                sent.add(receipt);
                // Without this, a broker that has gone would be waited for once per message.
                if (receipt.isDone()) {
                    settings.await(receipt, action);
                }
            }
        } catch (KafkaException e) {
            throw settings.failure(action, e);
        }
        sent.forEach(receipt -> settings.await(receipt, action));
        return sent.size();
    }

    @Override
    public void close() {
        producer.close(Duration.ZERO);
    }
}
