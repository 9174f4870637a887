package org.roughcal.surface;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.roughcal.market.CoreWindow;
import org.roughcal.market.Essvi;
import org.roughcal.market.EssviSlice;
import org.roughcal.market.Smile;
import org.roughcal.market.SmileQuote;

/** Fits both forms of eSSVI and measures their errors. */
final class EssviFit {
    private EssviFit() {}

    static Essvi of(LocalDate date, List<Smile> smiles) {
        if (smiles.isEmpty()) {
            return new Essvi(Map.of(), 0, List.of(), 0);
        }
        double usualVol = Medians.of(smiles.stream().mapToDouble(Smile::atmVol).toArray());
        List<SliceTarget> targets = smiles.stream()
                .map(smile -> new SliceTarget(date, smile, usualVol))
                .toList();
        List<EssviSlice> slices = SliceFit.of(targets);
        GlobalForm global = GlobalForm.fit(targets, slices);
        List<EssviSlice> globalSlices = slices.stream()
                .map(slice -> global.slice(slice.yearsToExpiry(), slice.theta()))
                .toList();
        List<List<SmileQuote>> scored =
                smiles.stream().map(smile -> CoreWindow.SPX.select(date, smile)).toList();
        if (scored.stream().allMatch(List::isEmpty)) {
            scored = smiles.stream().map(Smile::quotes).toList();
        }
        return new Essvi(global.byName(), rmse(smiles, scored, globalSlices), slices, rmse(smiles, scored, slices));
    }

    /** Expiries weigh equally. */
    private static double rmse(List<Smile> smiles, List<List<SmileQuote>> scored, List<EssviSlice> slices) {
        double sum = 0;
        int expiries = 0;
        for (int i = 0; i < smiles.size(); i++) {
            List<SmileQuote> quotes = scored.get(i);
            for (SmileQuote quote : quotes) {
                double error = slices.get(i).vol(smiles.get(i).logStrike(quote)) - quote.midVol();
                sum += error * error / quotes.size();
            }
            expiries += quotes.isEmpty() ? 0 : 1;
        }
        return Math.sqrt(sum / expiries);
    }
}
