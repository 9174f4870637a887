package org.roughcal.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.commons.io.file.PathUtils;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.roughcal.broker.KafkaAccess;
import org.roughcal.calendar.ExchangeCalendar;
import org.roughcal.feed.FeedTopics;
import org.roughcal.feed.KafkaSettings;
import org.roughcal.feed.QuoteConsumer;
import org.roughcal.feed.QuotePublisher;
import org.roughcal.postgres.Database;
import org.roughcal.queue.Staging;
import org.roughcal.quote.Contract;
import org.roughcal.quote.Origin;
import org.roughcal.quote.Quote;
import org.roughcal.quote.QuoteSnapshot;
import org.roughcal.quote.QuoteType;

/**
 * Quotes a second from Kafka into PostgreSQL, both embedded and durable. One new consumer reads a backlog of synthetic
 * days; the time runs from its creation to its last commit, and covers checking every quote.
 */
public final class FeedBenchmark {
    private static final int QUOTES_A_DAY = 30_000;
    private static final int DAYS = 30;
    private static final int TARGET = 100_000;

    private final Random random = new Random(1);
    private final Path home;
    private final Database database;
    private final KafkaSettings settings;
    private int batchMessages;
    private LocalDate day = LocalDate.of(2020, 1, 1);

    private FeedBenchmark(Path home, Database database, KafkaSettings settings) {
        this.home = home;
        this.database = database;
        this.settings = settings;
    }

    public static void main(String[] args) throws IOException {
        Logger.getLogger("").setLevel(Level.OFF);
        Path home = Files.createTempDirectory("roughcal-feed");
        try (Database database = Database.open(Map.of("ROUGHCAL_HOME", home.toString()));
                KafkaAccess kafka = new KafkaAccess(KafkaSettings.of(Map.of()), home)) {
            FeedBenchmark benchmark = new FeedBenchmark(home, database, kafka.connect());
            benchmark.publishBatches();
            benchmark.consume("as publish sends them", benchmark.batchMessages);
            benchmark.sendSingly();
            benchmark.consume("one to a message", DAYS * QUOTES_A_DAY);
        } finally {
            PathUtils.deleteDirectory(home);
        }
    }

    private void publishBatches() {
        try (QuotePublisher publisher = new QuotePublisher(settings)) {
            for (int i = 0; i < DAYS; i++) {
                batchMessages += publisher.publish(nextDay(), false);
            }
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // consume() counts what arrived.
    private void sendSingly() throws IOException {
        Map<String, Object> config = new HashMap<>(Map.of("batch.size", 1 << 18, "compression.type", "lz4"));
        Files.readAllLines(home.resolve("kafka/client.properties")).stream()
                .map(line -> line.split("=", 2))
                .forEach(property -> config.put(property[0], property[1]));
        try (KafkaProducer<String, String> producer =
                new KafkaProducer<>(config, new StringSerializer(), new StringSerializer())) {
            for (int i = 0; i < DAYS; i++) {
                QuoteSnapshot snapshot = nextDay();
                for (Quote quote : snapshot.quotes()) {
                    producer.send(new ProducerRecord<>(settings.topic(), day.toString(), message(snapshot, quote)));
                }
            }
        }
    }

    private void consume(String form, int messages) {
        Staging staging = new Staging(database.sql());
        try (FeedTopics topics = new FeedTopics(settings)) {
            if (topics.lagBehind(topics.ends()) != messages) {
                throw new IllegalStateException("not every message reached the broker");
            }
            long stagedBefore = number("select coalesce(sum(messages), 0) from feed_day");
            long bytesBefore = number("select pg_total_relation_size('feed_chunk')");
            long start = System.nanoTime();
            double seconds;
            try (QuoteConsumer consumer = new QuoteConsumer(settings, batch -> staging.keep(batch, Instant.now()))) {
                for (long read = 0; read < messages; ) {
                    read += consumer.poll();
                }
                seconds = (System.nanoTime() - start) / 1e9;
            }
            if (number("select sum(messages) from feed_day") - stagedBefore != messages
                    || topics.lagBehind(topics.ends()) != 0) {
                throw new IllegalStateException("not every message was staged and committed");
            }
            System.out.printf(
                    Locale.ROOT,
                    "%,d quotes, %s: %,.0f quotes/s (target: at least %,d); %,d bytes staged a day%n",
                    DAYS * QUOTES_A_DAY,
                    form,
                    DAYS * QUOTES_A_DAY / seconds,
                    TARGET,
                    (number("select pg_total_relation_size('feed_chunk')") - bytesBefore) / DAYS);
        }
    }

    private long number(String query) {
        return database.sql().fetchSingle(query).get(0, Long.class);
    }

    private QuoteSnapshot nextDay() {
        day = ExchangeCalendar.nextTradingDay(day);
        List<Quote> quotes = new ArrayList<>();
        for (int row = 0; row < QUOTES_A_DAY; row++) {
            QuoteType type = row % 2 == 0 ? QuoteType.CALL : QuoteType.PUT;
            Contract contract = new Contract("SPXW", day.plusWeeks(1 + row / 600), 3000 + row % 600 / 2 * 10, type);
            int cents = 5 * random.nextInt(20_000);
            quotes.add(new Quote(contract, cents / 100.0, (cents + 30) / 100.0, null, new Origin("spx.csv", row + 2)));
        }
        return new QuoteSnapshot(day, ExchangeCalendar.close(day), quotes, List.of(), List.of(), List.of());
    }

    private static String message(QuoteSnapshot snapshot, Quote quote) {
        Contract contract = quote.contract();
        return "{\"version\":1,\"kind\":\"quotes\",\"date\":\"" + snapshot.date() + "\",\"time\":\""
                + snapshot.valuationTime() + "\",\"quotes\":[{\"root\":\"SPXW\",\"expiry\":\"" + contract.expiry()
                + "\",\"strike\":" + contract.strike() + ",\"type\":\""
                + contract.type().name().charAt(0)
                + "\",\"bid\":" + quote.bid() + ",\"ask\":" + quote.ask() + "}]}";
    }
}
