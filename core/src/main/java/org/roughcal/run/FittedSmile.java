package org.roughcal.run;

import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One expiry's core quotes beside the model. A VIX expiry fitted by its future alone has no quotes.
 *
 * @param modelForward the model's future for VIX; the market's forward for SPX
 */
public record FittedSmile(
        String root,
        LocalDate expiry,
        double yearsToExpiry,
        double forward,
        double modelForward,
        List<FittedQuote> quotes) {
    public FittedSmile {
        quotes = List.copyOf(quotes);
    }

    /** The root-mean-square of model vol minus mid vol, null without quotes. */
    public @Nullable Double rmse() {
        double sum = 0;
        for (FittedQuote quote : quotes) {
            double error = quote.modelVol() - 0.5 * (quote.bidVol() + quote.askVol());
            sum += error * error;
        }
        return quotes.isEmpty() ? null : Math.sqrt(sum / quotes.size());
    }

    /** How many model vols lie between their bid and ask. */
    public long insideSpread() {
        return quotes.stream()
                .filter(quote -> quote.modelVol() >= quote.bidVol() && quote.modelVol() <= quote.askVol())
                .count();
    }
}
