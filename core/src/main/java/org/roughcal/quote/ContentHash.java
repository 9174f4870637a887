package org.roughcal.quote;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.stream.Stream;

/** The canonical bytes of a snapshot, hashed. Stored hashes depend on this encoding, so it must never change. */
final class ContentHash {
    private ContentHash() {}

    static String of(QuoteSnapshot snapshot) {
        MessageDigest digest = sha256();
        digest.update(ByteBuffer.allocate(2 * Long.BYTES)
                .putLong(snapshot.date().toEpochDay())
                .putLong(snapshot.valuationTime().getEpochSecond())
                .array());
        Stream.concat(
                        snapshot.quotes().stream().map(ContentHash::encode),
                        snapshot.volQuotes().stream().map(ContentHash::encode))
                .sorted(Arrays::compare)
                .forEachOrdered(digest::update);
        return HexFormat.of().formatHex(digest.digest());
    }

    private static byte[] encode(Quote quote) {
        Contract contract = quote.contract();
        LocalDate lastTrade = quote.lastTrade();
        return encode(
                contract.type().name().charAt(0),
                contract.root(),
                contract.expiry(),
                contract.strike(),
                quote.bid(),
                quote.ask(),
                lastTrade == null ? Double.NaN : (double) lastTrade.toEpochDay());
    }

    private static byte[] encode(VolQuote quote) {
        return encode(
                'V',
                quote.root(),
                quote.expiry(),
                quote.strike(),
                quote.bidVol(),
                quote.askVol(),
                quote.forward(),
                quote.tableYears());
    }

    private static byte[] encode(char kind, String root, LocalDate expiry, double... numbers) {
        byte[] name = root.getBytes(StandardCharsets.UTF_8);
        ByteBuffer row = ByteBuffer.allocate(1 + Integer.BYTES + name.length + Long.BYTES * (1 + numbers.length));
        row.put((byte) kind).putInt(name.length).put(name).putLong(expiry.toEpochDay());
        for (double number : numbers) {
            // Adding zero turns -0.0 into 0.0, which a database or a message would not keep apart.
            row.putLong(Double.doubleToLongBits(number + 0.0));
        }
        return row.array();
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JVM has SHA-256", e);
        }
    }
}
