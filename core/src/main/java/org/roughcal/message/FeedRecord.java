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
    /** That by which a second delivery of the message is recognised. */
    public UUID digest() {
        return digestOf(body);
    }

    /** The first 128 bits of a text's SHA-256. */
    public static UUID digestOf(String text) {
        try {
            ByteBuffer hash =
                    ByteBuffer.wrap(MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8)));
            return new UUID(hash.getLong(), hash.getLong());
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JDK has SHA-256", e);
        }
    }
}
