package org.roughcal.feed;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TopicExistsException;

/** Creates the two topics and reads how far the consumer group has come. */
public final class FeedTopics implements AutoCloseable {
    /** So many workers can share the ingest; any number can share the calibration. */
    private static final int PARTITIONS = 6;

    private final KafkaSettings settings;
    private final Admin admin;

    public FeedTopics(KafkaSettings settings) {
        this.settings = settings;
        this.admin = settings.admin();
    }

    /** Creates the topics that are missing, with the cluster's replication. */
    public void createMissing() {
        createIfMissing(settings.topic(), PARTITIONS);
        createIfMissing(settings.deadLetterTopic(), 1);
    }

    /** The offset at which each partition of the quote topic now ends. */
    public Map<TopicPartition, Long> ends() {
        return offsets(settings.topic(), OffsetSpec.latest());
    }

    /** How many of the records before these offsets the group has yet to make durable. */
    public long lagBehind(Map<TopicPartition, Long> ends) {
        Map<TopicPartition, Long> reached = offsets(settings.topic(), OffsetSpec.earliest());
        settings.await(
                        admin.listConsumerGroupOffsets(settings.group()).partitionsToOffsetAndMetadata(),
                        "read the group")
                .forEach((partition, committed) -> {
                    if (committed != null) {
                        reached.merge(partition, committed.offset(), Math::max);
                    }
                });
        return ends.entrySet().stream()
                .mapToLong(end -> Math.max(0, end.getValue() - reached.getOrDefault(end.getKey(), 0L)))
                .sum();
    }

    /** How many records were ever sent to the dead-letter topic. */
    public long deadLetters() {
        return offsets(settings.deadLetterTopic(), OffsetSpec.latest()).values().stream()
                .mapToLong(Long::longValue)
                .sum();
    }

    @Override
    public void close() {
        admin.close(Duration.ZERO);
    }

    // Looking first spares an account that may not create topics from asking to.
    private void createIfMissing(String topic, int partitions) {
        if (settings.await(admin.listTopics().names(), "list the topics").contains(topic)) {
            return;
        }
        NewTopic wanted = new NewTopic(topic, Optional.of(partitions), Optional.empty());
        KafkaFuture<Void> created = admin.createTopics(List.of(wanted)).all();
        Throwable failure = created.toCompletionStage()
                .handle((done, thrown) -> thrown)
                .toCompletableFuture()
                .join();
        if (failure != null && !(failure instanceof TopicExistsException)) {
            throw settings.failure("create the topic " + topic, failure);
        }
    }

    private Map<TopicPartition, Long> offsets(String topic, OffsetSpec which) {
        String action = "read the offsets of " + topic;
        Map<TopicPartition, OffsetSpec> request =
                settings.await(admin.describeTopics(List.of(topic)).allTopicNames(), action).values().stream()
                        .flatMap(description -> description.partitions().stream())
                        .collect(Collectors.toMap(info -> new TopicPartition(topic, info.partition()), info -> which));
        Map<TopicPartition, Long> offsets = new HashMap<>();
        ListOffsetsOptions committedOnly = new ListOffsetsOptions(IsolationLevel.READ_COMMITTED);
        settings.await(admin.listOffsets(request, committedOnly).all(), action)
                .forEach((partition, info) -> offsets.put(partition, info.offset()));
        return offsets;
    }
}
