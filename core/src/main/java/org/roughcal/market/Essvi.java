package org.roughcal.market;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The fitted eSSVI surface in both its forms.
 *
 * @param global the global form's parameters by name: eta, lambda, A, B and C
 * @param globalRmse the global form's error on the core quotes, in vol
 * @param slices the per-expiry form, one slice for each SPX smile of the market and in their order
 * @param rmse the per-expiry form's error on the core quotes, in vol
 */
public record Essvi(Map<String, Double> global, double globalRmse, List<EssviSlice> slices, double rmse) {
    public Essvi {
        global = Collections.unmodifiableMap(new LinkedHashMap<>(global));
        slices = List.copyOf(slices);
    }
}
