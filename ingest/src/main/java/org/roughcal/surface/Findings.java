package org.roughcal.surface;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.roughcal.quote.Contract;
import org.roughcal.quote.Origin;
import org.roughcal.quote.Quote;
import org.roughcal.quote.QuoteSnapshot;
import org.roughcal.quote.QuoteType;
import org.roughcal.quote.Rejection;
import org.roughcal.quote.VolQuote;

/** What was set aside and what the user should know, gathered while a market is built. */
final class Findings {
    private static final int CASES_PER_WARNING = 12;

    private final List<Rejection> rejected;
    private final Map<String, List<String>> casesByWarning = new LinkedHashMap<>();

    Findings(QuoteSnapshot snapshot) {
        rejected = new ArrayList<>(snapshot.unreadable());
        snapshot.warnings().forEach(this::warn);
    }

    void reject(CleaningReason reason, Origin origin, String detail) {
        rejected.add(new Rejection(reason.code(), origin, detail));
    }

    void reject(CleaningReason reason, Quote quote) {
        reject(reason, quote.origin(), describe(quote));
    }

    void reject(CleaningReason reason, VolQuote row) {
        reject(
                reason,
                row.origin(),
                row.root() + " " + row.expiry() + " " + number(row.strike()) + ", vols " + number(row.bidVol()) + " / "
                        + number(row.askVol()) + ", forward " + number(row.forward()));
    }

    void reject(CleaningReason reason, DraftSmile smile, VolPoint point) {
        reject(
                reason,
                point.origin(),
                smile.name() + " " + number(point.strike()) + (point.logStrike() < 0 ? " put" : " call") + ", vols "
                        + number(point.bidVol()) + " / " + number(point.askVol()));
    }

    void rejectAll(CleaningReason reason, DraftSmile smile) {
        smile.points().forEach(point -> reject(reason, smile, point));
    }

    void warn(String warning) {
        casesByWarning.putIfAbsent(warning, new ArrayList<>());
    }

    /** Adds a case to a warning, so that a fault shared by forty expiries makes one line. */
    void warn(String warning, String example) {
        casesByWarning.computeIfAbsent(warning, key -> new ArrayList<>()).add(example);
    }

    List<Rejection> rejected() {
        return rejected;
    }

    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        casesByWarning.forEach((warning, cases) -> {
            int shown = Math.min(cases.size(), CASES_PER_WARNING);
            String more = shown < cases.size() ? " and " + (cases.size() - shown) + " more" : "";
            warnings.add(shown == 0 ? warning : warning + ": " + String.join(", ", cases.subList(0, shown)) + more);
        });
        return warnings;
    }

    /** At most two decimals. */
    static String rounded(double value) {
        return number(Math.rint(value * 100) / 100);
    }

    private static String describe(Quote quote) {
        Contract contract = quote.contract();
        String kind = contract.type() == QuoteType.FUTURE
                ? "future"
                : number(contract.strike()) + (contract.type() == QuoteType.CALL ? " call" : " put");
        return contract.root() + " " + contract.expiry() + " " + kind + ", " + number(quote.bid()) + " / "
                + number(quote.ask());
    }

    /** At most four decimals, spelt alike by every JDK. */
    private static String number(double value) {
        if (!(Math.abs(value) < 1e12)) {
            return Double.isNaN(value) ? "NaN" : "out of range";
        }
        long units = Math.round(value * 1e4);
        int scale = 4;
        while (scale > 0 && units % 10 == 0) {
            units /= 10;
            scale--;
        }
        return BigDecimal.valueOf(units, scale).toPlainString();
    }
}
