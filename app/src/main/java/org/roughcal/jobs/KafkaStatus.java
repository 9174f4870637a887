package org.roughcal.jobs;

/**
 * Kafka as last seen.
 *
 * @param lag the messages that the consumer group has yet to make durable
 * @param deadLetters the messages ever sent to the dead-letter topic
 * @param detail the topic, or why Kafka counts as down; it holds no secret
 */
public record KafkaStatus(boolean up, long lag, long deadLetters, String detail) {}
