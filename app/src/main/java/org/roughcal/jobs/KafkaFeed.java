package org.roughcal.jobs;

import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.roughcal.broker.KafkaAccess;
import org.roughcal.feed.FeedException;
import org.roughcal.feed.FeedTopics;
import org.roughcal.feed.KafkaSettings;
import org.roughcal.feed.QuoteConsumer;
import org.roughcal.queue.Staging;

/** This process's part in the feed: one thread consumes, one closes snapshots, and one watches the broker. */
final class KafkaFeed {
    private static final Duration PAUSE = Duration.ofMillis(500);
    private static final Duration WATCH_PAUSE = Duration.ofSeconds(2);

    /** A request to a dead broker takes longer than this to fail. */
    private static final Duration SILENCE = Duration.ofSeconds(15);

    private final KafkaAccess kafka;
    private final Staging staging;
    private final Clock clock;
    private final List<Loop> loops;
    private @Nullable QuoteConsumer consumer;
    private @Nullable FeedTopics watched;
    private String topic = "";
    private volatile KafkaStatus lastSeen = new KafkaStatus(false, 0, 0, "connecting");
    private volatile long lastSeenNanos = System.nanoTime();
    private volatile @Nullable String consumerFault;

    /** Set when the broker was lost: it may come back at another address, which a consumer would never notice. */
    private volatile boolean reconnect;

    KafkaFeed(KafkaAccess kafka, Staging staging, SnapshotCloser closer, Clock clock) {
        this.kafka = kafka;
        this.staging = staging;
        this.clock = clock;
        this.loops = List.of(
                new Loop("Kafka consumer", PAUSE, this::consume, this::closeConsumer),
                new Loop("Kafka health check", WATCH_PAUSE, this::watch, this::closeWatch),
                Loop.every("snapshot closer", PAUSE, () -> closer.closeDueDays(this::drain)));
    }

    List<Loop> loops() {
        return loops;
    }

    KafkaStatus status() {
        KafkaStatus seen = lastSeen;
        String fault = consumerFault;
        if (seen.up() && System.nanoTime() - lastSeenNanos > SILENCE.toNanos()) {
            return down("no answer for more than " + SILENCE.toSeconds() + " s");
        }
        return seen.up() && fault != null ? down(fault) : seen;
    }

    private boolean consume() {
        try {
            if (reconnect) {
                reconnect = false;
                closeConsumer();
            }
            if (consumer == null) {
                consumer = new QuoteConsumer(kafka.connect(), messages -> staging.keep(messages, clock.instant()));
            }
            consumer.poll();
            consumerFault = null;
            return true;
        } catch (FeedException e) {
            consumerFault = Loop.describe(e);
            throw e;
        }
    }

    private boolean watch() {
        try {
            if (watched == null) {
                KafkaSettings settings = kafka.connect();
                topic = settings.topic();
                watched = new FeedTopics(settings);
                watched.createMissing();
            }
            KafkaStatus seen =
                    new KafkaStatus(true, watched.lagBehind(watched.ends()), watched.deadLetters(), "topic " + topic);
            lastSeenNanos = System.nanoTime();
            lastSeen = seen;
            return false;
        } catch (FeedException e) {
            reconnect = lastSeen.up();
            lastSeen = down(Loop.describe(e));
            throw e;
        }
    }

    private void drain() {
        try (FeedTopics topics = new FeedTopics(kafka.connect())) {
            Map<TopicPartition, Long> ends = topics.ends();
            while (topics.lagBehind(ends) > 0) {
                Loop.pause(PAUSE);
            }
        }
    }

    private KafkaStatus down(String why) {
        KafkaStatus seen = lastSeen;
        return new KafkaStatus(false, seen.lag(), seen.deadLetters(), why);
    }

    private void closeConsumer() {
        QuoteConsumer open = consumer;
        consumer = null;
        if (open != null) {
            open.close();
        }
    }

    private void closeWatch() {
        FeedTopics open = watched;
        watched = null;
        if (open != null) {
            open.close();
        }
    }
}
