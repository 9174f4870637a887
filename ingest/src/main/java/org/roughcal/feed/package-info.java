/** Quotes over Kafka: the message format, the publisher, the consumer, and snapshots built from messages. */
@NullMarked
package org.roughcal.feed;

import org.jspecify.annotations.NullMarked;
