package org.roughcal.feed;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.roughcal.input.BadInputException;
import org.roughcal.message.FeedRecord;
import org.roughcal.quote.Origin;
import org.roughcal.quote.QuoteSnapshot;

/** A snapshot as the gzipped lines of one batch: the form in which it waits in the job queue. */
public final class PackedSnapshots {
    private PackedSnapshots() {}

    public static byte[] pack(QuoteSnapshot snapshot) {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream lines = new GZIPOutputStream(packed)) {
            for (String message : BatchWriter.write(snapshot, Instant.EPOCH, true)) {
                lines.write((message + "\n").getBytes(StandardCharsets.UTF_8));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return packed.toByteArray();
    }

    public static QuoteSnapshot unpack(LocalDate date, byte[] packed) {
        try (InputStream lines = new GZIPInputStream(new ByteArrayInputStream(packed))) {
            List<FeedRecord> messages = new String(lines.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .map(line -> new FeedRecord(date, true, line, new Origin("job", 0)))
                    .toList();
            QuoteSnapshot snapshot = AssembledDay.of(date, messages::forEach).snapshot();
            if (snapshot == null) {
                throw new BadInputException(date + " has no quotes");
            }
            return snapshot;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
