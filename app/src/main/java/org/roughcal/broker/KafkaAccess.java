package org.roughcal.broker;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.roughcal.feed.KafkaSettings;

/** The way to Kafka: the user's cluster if the settings name one, otherwise the data folder's embedded broker. */
public final class KafkaAccess implements AutoCloseable {
    private final KafkaSettings settings;
    private final @Nullable EmbeddedBroker embedded;

    /** Starts nothing yet. */
    public KafkaAccess(KafkaSettings settings, Path home) {
        this.settings = settings;
        this.embedded = settings.hasServers() ? null : new EmbeddedBroker(home.resolve("kafka"));
    }

    /** Settings for new clients. It starts the embedded broker if that is not running, which takes some seconds. */
    public KafkaSettings connect() {
        return embedded == null ? settings : settings.with(embedded.connect());
    }

    @Override
    public void close() {
        if (embedded != null) {
            embedded.close();
        }
    }
}
