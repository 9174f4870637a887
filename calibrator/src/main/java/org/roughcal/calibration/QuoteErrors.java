package org.roughcal.calibration;

import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import org.roughcal.model.Instruments;
import org.roughcal.model.Prices;

/** Turns prices into residuals whose squares add up to the squared, weighted score. */
final class QuoteErrors {
    private final CoreQuotes core;
    private final List<StrikeGroups> spx;
    private final List<StrikeGroups> vix;
    private final double spxScale;
    private final double vixScale;
    private final double futuresScale;

    QuoteErrors(CoreQuotes core, Settings settings) {
        this.core = core;
        spx = core.spx().stream().map(StrikeGroups::ofSpx).toList();
        vix = core.vix().stream().map(StrikeGroups::ofVix).toList();
        spxScale = settings.get(Settings.Key.SPX_WEIGHT) / (Score.SPX_UNIT * Math.sqrt(spx.size()));
        vixScale = settings.get(Settings.Key.VIX_WEIGHT) / (Score.VIX_UNIT * Math.sqrt(vix.size()));
        futuresScale = settings.get(Settings.Key.FUTURES_WEIGHT) / (Score.FUTURES_UNIT * Math.sqrt(vix.size()));
    }

    /** One strike for each group of quotes. */
    Instruments groupInstruments() {
        return core.instruments(
                expiry -> spx.get(expiry).logStrikes(),
                expiry -> vix.get(expiry).logStrikes());
    }

    /** The residuals of prices for every core quote. */
    double[] exact(Prices prices) {
        return residuals(prices, StrikeGroups::exactErrors);
    }

    /** The residuals of prices for the groups.  */
    double[] rough(Prices prices, double barrier) {
        return residuals(prices, (groups, vols) -> groups.roughErrors(vols, barrier));
    }

    private double[] residuals(Prices prices, BiFunction<StrikeGroups, double[], double[]> errors) {
        DoubleStream.Builder residuals = DoubleStream.builder();
        for (int expiry = 0; expiry < spx.size(); expiry++) {
            for (double error :
                    errors.apply(spx.get(expiry), prices.spx().get(expiry).values())) {
                residuals.add(spxScale * error);
            }
        }
        for (int expiry = 0; expiry < vix.size(); expiry++) {
            Prices.Vix priced = prices.vix().get(expiry);
            for (double error : errors.apply(vix.get(expiry), priced.vols().values())) {
                residuals.add(vixScale * error);
            }
            residuals.add(
                    futuresScale * (priced.future() - core.vix().get(expiry).forward()));
        }
        return residuals.build().toArray();
    }
}
