package org.roughcal.message;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.LocalDate;
import java.util.UUID;
import org.roughcal.quote.Origin;

/**
 * A valid feed message, as it was sent.
 *
 * @param closing whether it may complete a snapshot: an end message or a part of a batch
 * @param origin its topic partition and offset
 */
public record FeedRecord(LocalDate date, boolean closing, String body, Origin origin) {
    /** The first 128 bits of the body's SHA-256, by which a second delivery is recognised. */
    public UUID digest() {
        try {
            ByteBuffer hash =
                    ByteBuffer.wrap(MessageDigest.getInstance("SHA-256").digest(body.getBytes(StandardCharsets.UTF_8)));
            return new UUID(hash.getLong(), hash.getLong());
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JDK has SHA-256", e);
        }
    }
}
