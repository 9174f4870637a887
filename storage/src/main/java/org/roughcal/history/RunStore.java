package org.roughcal.history;

import static org.roughcal.schema.Tables.APPROVAL;
import static org.roughcal.schema.Tables.RUN;

import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.jooq.Condition;
import org.jooq.DSLContext;
import org.jooq.impl.DSL;
import org.jspecify.annotations.Nullable;
import org.roughcal.input.BadInputException;
import org.roughcal.market.Market;
import org.roughcal.postgres.Database;
import org.roughcal.quote.QuoteSnapshot;
import org.roughcal.run.Calibration;

/**
 * The versioned history of runs. Thread-safe, and any number of processes may share one database.
 *
 * <p>A day's <em>official</em> run of a model is the version approved last, or the newest while none is approved.
 */
public final class RunStore {
    private static final int MAX_NAME_LENGTH = 200;
    private static final int MAX_REASON_LENGTH = 2000;

    private final DSLContext sql;
    private final RunReader reader;
    private final MarketTables markets;

    public RunStore(Database database) {
        sql = database.sql();
        reader = new RunReader(sql);
        markets = new MarketTables(sql);
    }

    /** Stores a day's runs with their snapshot and market, all or nothing. */
    public List<SavedRun> save(QuoteSnapshot snapshot, Market market, List<NewRun> runs) {
        return save(snapshot, market, runs, (transaction, saved) -> {});
    }

    /**
     * Stores a day's runs with their snapshot and market, all or nothing. Each run becomes its day's and model's next
     * version, unless it is identical to one of the {@link #versionsOn versions on these quotes}.
     *
     * @param beforeCommit runs last inside the transaction; if it throws, nothing is stored
     */
    public List<SavedRun> save(
            QuoteSnapshot snapshot,
            Market market,
            List<NewRun> runs,
            BiConsumer<DSLContext, List<SavedRun>> beforeCommit) {
        if (!market.date().equals(snapshot.date())) {
            throw new IllegalArgumentException("a market of " + market.date() + " on quotes of " + snapshot.date());
        }
        String hash = snapshot.contentHash();
        return sql.transactionResult(configuration -> {
            DSLContext transaction = configuration.dsl();
            OffsetDateTime stamp = beginWrite(transaction);
            long marketId = new MarketTables(transaction).save(snapshot, hash, market);
            RunWriter writer = new RunWriter(transaction, market, marketId, stamp);
            List<SavedRun> saved = new ArrayList<>();
            for (NewRun run : runs) {
                saved.add(saveOne(new RunReader(transaction), writer, hash, run));
            }
            beforeCommit.accept(transaction, List.copyOf(saved));
            return List.copyOf(saved);
        });
    }

    /** The official run of each day and model, by date and then model. */
    public List<RunSummary> history(HistoryQuery query) {
        return history(query, 0, Integer.MAX_VALUE);
    }

    /** One page of {@link #history(HistoryQuery)}. */
    public List<RunSummary> history(HistoryQuery query, long offset, int limit) {
        return reader.history(query, offset, limit);
    }

    /** The days that have a run, oldest first. */
    public List<LocalDate> days() {
        return sql.selectDistinct(RUN.TRADE_DATE)
                .from(RUN)
                .orderBy(RUN.TRADE_DATE)
                .fetch(RUN.TRADE_DATE);
    }

    /** When a run or an approval was last added. */
    public Optional<Instant> lastWrite() {
        return sql.select(DSL.greatest(
                        DSL.field(DSL.select(DSL.max(RUN.STORED_AT)).from(RUN)),
                        DSL.field(DSL.select(DSL.max(APPROVAL.APPROVED_AT)).from(APPROVAL))))
                .fetchOptional(0, OffsetDateTime.class)
                .map(OffsetDateTime::toInstant);
    }

    /** Every version of a day and model, oldest first. */
    public List<RunVersion> versions(LocalDate date, String model) {
        return reader.versions(date, model);
    }

    /**
     * The versions that a rerun on these quotes could repeat: those stored since the day's quotes last changed, newest
     * first. Quotes that were corrected and then restored therefore make a new version, which history then shows.
     */
    public List<RunVersion> versionsOn(String snapshotHash, LocalDate date, String model) {
        return newestOn(snapshotHash, versions(date, model));
    }

    /** One run in full: the given version, or the official one. */
    public Optional<StoredRun> run(LocalDate date, String model, @Nullable Integer version) {
        return reader.version(date, model, version).map(reader::complete);
    }

    /** One run in full. */
    public Optional<StoredRun> run(RunKey key) {
        return run(key.date(), key.model(), key.version());
    }

    /** The model's official run on the last stored day before the given one. */
    public Optional<RunVersion> previous(LocalDate date, String model) {
        return sql.select(RUN.TRADE_DATE)
                .from(RUN)
                .where(RUN.TRADE_DATE.lt(date), RUN.MODEL.eq(Columns.text(model)))
                .orderBy(RUN.TRADE_DATE.desc())
                .limit(1)
                .fetchOptional(RUN.TRADE_DATE)
                .flatMap(day -> reader.version(day, model, null));
    }

    /** The market of the day's newest run. */
    public Optional<StoredMarket> market(LocalDate date) {
        return newestMarketId(RUN.TRADE_DATE.eq(date)).map(markets::read);
    }

    /** The market that a run was fitted to. */
    public Optional<StoredMarket> market(RunKey run) {
        return newestMarketId(RunReader.is(run)).map(markets::read);
    }

    /** The raw quotes behind a run. */
    public Optional<QuoteSnapshot> snapshot(RunKey run) {
        return newestMarketId(RunReader.is(run)).map(markets::readSnapshot);
    }

    /**
     * Makes a run the official one, until another version is approved.
     *
     * @return the run's new standing, or nothing if it is not stored
     * @throws BadInputException if the name or the reason is blank or too long
     */
    public Optional<RunVersion> approve(RunKey run, String by, String reason) {
        String name = checked("the approver's name", by, MAX_NAME_LENGTH);
        String why = checked("the reason", reason, MAX_REASON_LENGTH);
        return sql.transactionResult(configuration -> {
            DSLContext transaction = configuration.dsl();
            OffsetDateTime stamp = beginWrite(transaction);
            transaction
                    .insertInto(
                            APPROVAL,
                            APPROVAL.TRADE_DATE,
                            APPROVAL.MODEL,
                            APPROVAL.VERSION,
                            APPROVAL.APPROVED_AT,
                            APPROVAL.APPROVED_BY,
                            APPROVAL.REASON)
                    .select(DSL.select(
                                    RUN.TRADE_DATE, RUN.MODEL, RUN.VERSION, DSL.val(stamp), DSL.val(name), DSL.val(why))
                            .from(RUN)
                            .where(RunReader.is(run)))
                    .execute();
            return new RunReader(transaction).version(run.date(), run.model(), run.version());
        });
    }

    private static SavedRun saveOne(RunReader reader, RunWriter writer, String snapshotHash, NewRun run) {
        Calibration calibration = run.calibration();
        List<RunVersion> versions = reader.versions(calibration.date(), calibration.model());
        for (RunVersion version : newestOn(snapshotHash, versions)) {
            if (Objects.equals(version.previous(), run.previous())
                    && version.summary().fit().equals(calibration.fit())) {
                StoredRun stored = reader.complete(version);
                if (Reruns.identical(stored.calibration(), calibration)) {
                    return new SavedRun(stored, false);
                }
            }
        }
        int next = versions.size() + 1;
        writer.insert(run, next);
        RunVersion version =
                reader.version(calibration.date(), calibration.model(), next).orElseThrow();
        return new SavedRun(new StoredRun(version, calibration), true);
    }

    private static List<RunVersion> newestOn(String snapshotHash, List<RunVersion> versions) {
        return Columns.rows(versions.size(), i -> versions.get(versions.size() - 1 - i)).stream()
                .takeWhile(version -> version.snapshotHash().equals(snapshotHash))
                .toList();
    }

    private static OffsetDateTime beginWrite(DSLContext transaction) {
        // Each statement must see what the writer before it committed, and a frozen writer must not block all others.
        transaction.execute("set transaction isolation level read committed;"
                + " set local idle_in_transaction_session_timeout = '2min'");
        return transaction
                .select(DSL.field("begin_history_write()", OffsetDateTime.class))
                .fetchSingle()
                .value1();
    }

    private Optional<Long> newestMarketId(Condition runs) {
        return sql.select(RUN.MARKET_ID)
                .from(RUN)
                .where(runs)
                .orderBy(RUN.ID.desc())
                .limit(1)
                .fetchOptional(RUN.MARKET_ID);
    }

    private static String checked(String what, String text, int maxLength) {
        String stripped = text.strip();
        if (stripped.isEmpty() || stripped.length() > maxLength) {
            throw new BadInputException(what + " must have 1 to " + maxLength + " characters");
        }
        return Columns.text(stripped);
    }
}
