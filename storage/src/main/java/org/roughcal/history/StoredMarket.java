package org.roughcal.history;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.roughcal.market.Market;

/**
 * A market as it was stored.
 *
 * @param rowsBySource how many rows, readable or not, each file or topic partition gave
 */
public record StoredMarket(Market market, String snapshotHash, Map<String, Integer> rowsBySource) {
    public StoredMarket {
        rowsBySource = Collections.unmodifiableMap(new TreeMap<>(rowsBySource));
    }
}
