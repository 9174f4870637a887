package org.roughcal.calibration;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;
import org.roughcal.input.BadInputException;
import org.roughcal.market.CoreWindow;
import org.roughcal.market.Market;
import org.roughcal.market.Smile;
import org.roughcal.market.SmileQuote;
import org.roughcal.model.Instruments;

/** The smiles that a calibration fits and is scored on, cut down to their core quotes. */
record CoreQuotes(List<Smile> spx, List<Smile> vix) {
    static CoreQuotes of(Market market, Settings settings) {
        List<Smile> spx = select(market.date(), market.spx(), settings.spxWindow());
        if (spx.isEmpty()) {
            throw new BadInputException(String.format(
                    Locale.ROOT,
                    "%s has nothing to calibrate to: no SPX expiry between %.0f and %.0f days has five usable quotes near the money",
                    market.date(),
                    settings.spxWindow().minDays(),
                    settings.spxWindow().maxDays()));
        }
        List<Smile> vix = select(market.date(), market.vix(), settings.vixWindow());
        if (vix.isEmpty()) {
            vix = market.vix().stream()
                    .filter(smile -> settings.vixWindow().covers(market.date(), smile))
                    .map(smile -> withQuotes(smile, List.of()))
                    .toList();
        }
        return new CoreQuotes(spx, vix);
    }

    private static List<Smile> select(LocalDate date, List<Smile> smiles, CoreWindow window) {
        return smiles.stream()
                .map(smile -> withQuotes(smile, window.select(date, smile)))
                .filter(smile -> !smile.quotes().isEmpty())
                .toList();
    }

    private static Smile withQuotes(Smile smile, List<SmileQuote> quotes) {
        return new Smile(
                smile.root(),
                smile.expiry(),
                smile.yearsToExpiry(),
                smile.forward(),
                smile.forwardSource(),
                smile.discount(),
                quotes);
    }

    /** False on a day with VIX futures alone, or with neither. */
    boolean hasVixOptions() {
        return !vix.isEmpty() && !vix.get(0).quotes().isEmpty();
    }

    /** Every core quote. */
    Instruments instruments() {
        return instruments(expiry -> logStrikes(spx.get(expiry)), expiry -> logStrikes(vix.get(expiry)));
    }

    /** These expiries, at the log-strikes that the functions give for each one's index. */
    Instruments instruments(IntFunction<double[]> spxLogStrikes, IntFunction<double[]> vixLogStrikes) {
        return new Instruments(
                IntStream.range(0, spx.size())
                        .mapToObj(expiry ->
                                new Instruments.SpxExpiry(spx.get(expiry).yearsToExpiry(), spxLogStrikes.apply(expiry)))
                        .toList(),
                IntStream.range(0, vix.size())
                        .mapToObj(expiry -> new Instruments.VixExpiry(
                                vix.get(expiry).yearsToExpiry(),
                                Arrays.stream(vixLogStrikes.apply(expiry))
                                        .map(logStrike -> vix.get(expiry).forward() * FastMath.exp(logStrike))
                                        .toArray()))
                        .toList(),
                Instruments.VIX_WINDOW_YEARS);
    }

    static double[] logStrikes(Smile smile) {
        return smile.quotes().stream().mapToDouble(smile::logStrike).toArray();
    }
}
