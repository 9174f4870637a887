package org.roughcal.marketview;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roughcal.market.Essvi;
import org.roughcal.market.EssviSlice;
import org.roughcal.market.ForwardVarianceGap;
import org.roughcal.market.Market;
import org.roughcal.market.Smile;
import org.roughcal.market.SmileQuote;
import org.roughcal.output.Json;
import org.roughcal.quote.Rejection;

/** A market in the JSON of {@code roughcal surface}. */
public final class MarketJson {
    private MarketJson() {}

    /** Everything but the rejected rows, which are only counted. */
    public static ObjectNode of(Market market) {
        ObjectNode json = Json.object()
                .put("date", market.date().toString())
                .put("valuationTime", market.valuationTime().toString())
                .put("vixIndex", market.vixIndex());
        json.set("xi0", Json.curve(market.xi0()));
        json.set("essviXi0", Json.curve(market.essviXi0()));
        json.set("essvi", essvi(market));
        ObjectNode rejected = json.putObject("rejected");
        market.rejectedByReason().forEach(rejected::put);
        json.set("warnings", Json.texts(market.warnings()));
        ArrayNode spx = json.putArray("spx");
        for (int i = 0; i < market.spx().size(); i++) {
            Smile smile = market.spx().get(i);
            spx.add(heading(smile)
                    .put("varianceSwapVol", market.varianceSwaps().get(i).vol())
                    .put("essviVarianceSwapVol", market.varianceSwaps().get(i).essviVol())
                    .set("quotes", quotes(smile, market.essvi().slices().get(i))));
        }
        ArrayNode vix = json.putArray("vix");
        for (Smile smile : market.vix()) {
            vix.add(heading(smile).set("quotes", quotes(smile, null)));
        }
        ArrayNode gaps = json.putArray("gaps");
        for (ForwardVarianceGap gap : market.gaps()) {
            gaps.addObject()
                    .put("expiry", gap.expiry().toString())
                    .put("t", gap.yearsToExpiry())
                    .put("fromSpx", gap.fromSpx())
                    .put("fromVix", gap.fromVix());
        }
        return json;
    }

    static ArrayNode rejectedRows(List<Rejection> rows) {
        ArrayNode json = Json.array();
        for (Rejection row : rows) {
            json.addObject()
                    .put("reason", row.reason())
                    .put("file", row.origin().source())
                    .put("line", row.origin().line())
                    .put("detail", row.detail());
        }
        return json;
    }

    private static ObjectNode essvi(Market market) {
        Essvi essvi = market.essvi();
        boolean fitted = !essvi.slices().isEmpty();
        ObjectNode json = Json.object()
                .put("rmse", fitted ? Double.valueOf(essvi.rmse()) : null)
                .put("globalRmse", fitted ? Double.valueOf(essvi.globalRmse()) : null);
        ObjectNode global = json.putObject("global");
        essvi.global().forEach(global::put);
        ArrayNode slices = json.putArray("slices");
        for (int i = 0; i < essvi.slices().size(); i++) {
            EssviSlice slice = essvi.slices().get(i);
            slices.addObject()
                    .put("expiry", market.spx().get(i).expiry().toString())
                    .put("root", market.spx().get(i).root())
                    .put("t", slice.yearsToExpiry())
                    .put("theta", slice.theta())
                    .put("rho", slice.rho())
                    .put("phi", slice.phi());
        }
        return json;
    }

    private static ObjectNode heading(Smile smile) {
        return Json.object()
                .put("expiry", smile.expiry().toString())
                .put("root", smile.root())
                .put("t", smile.yearsToExpiry())
                .put("forward", smile.forward())
                .put("forwardSource", smile.forwardSource())
                .put("discount", smile.discount())
                .put("atmVol", smile.quotes().isEmpty() ? null : Double.valueOf(smile.atmVol()));
    }

    private static ArrayNode quotes(Smile smile, @Nullable EssviSlice slice) {
        ArrayNode json = Json.array();
        for (SmileQuote quote : smile.quotes()) {
            ObjectNode row = json.addObject()
                    .put("strike", quote.strike())
                    .put("bidVol", quote.bidVol())
                    .put("askVol", quote.askVol());
            if (slice != null) {
                row.put("surfaceVol", slice.vol(smile.logStrike(quote)));
            }
        }
        return json;
    }
}
