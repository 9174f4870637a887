package org.roughcal.market;

import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.roughcal.quote.Rejection;

/**
 * One trading day, cleaned. Smiles are ordered by time to expiry, which rises strictly.
 *
 * <p>A day of VIX options alone has no SPX smiles, eSSVI slices or variance swaps, and both its curves are read from
 * the VIX smiles.
 *
 * @param varianceSwaps one for each SPX smile, in their order
 * @param xi0 the forward variance curve that reprices the variance swaps replicated from the quotes
 * @param essviXi0 the forward variance curve of the eSSVI surface alone
 * @param vixIndex Cboe's 30-day index in index points, null where the chain cannot give one
 */
public record Market(
        LocalDate date,
        Instant valuationTime,
        List<Smile> spx,
        List<Smile> vix,
        Essvi essvi,
        List<VarianceSwap> varianceSwaps,
        ForwardVarianceCurve xi0,
        ForwardVarianceCurve essviXi0,
        @Nullable Double vixIndex,
        List<ForwardVarianceGap> gaps,
        List<Rejection> rejected,
        List<String> warnings) {
    public Market {
        spx = List.copyOf(spx);
        vix = List.copyOf(vix);
        varianceSwaps = List.copyOf(varianceSwaps);
        gaps = List.copyOf(gaps);
        rejected = List.copyOf(rejected);
        warnings = List.copyOf(warnings);
    }

    /** How many rows were set aside for each reason. */
    public SortedMap<String, Integer> rejectedByReason() {
        SortedMap<String, Integer> counts = new TreeMap<>();
        rejected.forEach(row -> counts.merge(row.reason(), 1, Integer::sum));
        return counts;
    }
}
