package org.roughcal.surface;

import java.util.ArrayList;
import java.util.List;
import org.roughcal.quote.Quote;

/**
 * A call and a put of one strike, for which parity says call − put = discount · (forward − strike).
 *
 * @param difference the call's mid less the put's
 * @param tolerance how far the difference may be from parity with both quotes still sound
 * @param atTheMoney whether neither leg costs twice the other
 */
record ParityPair(double strike, double difference, double tolerance, boolean atTheMoney) {
    static ParityPair of(Quote call, Quote put) {
        double strike = call.contract().strike();
        double halfSpreads = Chain.halfSpread(call.bid(), call.ask()) + Chain.halfSpread(put.bid(), put.ask());
        // The allowance is for the index moving between the two quotes.
        double tolerance = halfSpreads + 0.01 + 1e-4 * strike;
        double difference = Chain.mid(call) - Chain.mid(put);
        return new ParityPair(
                strike, difference, tolerance, Math.abs(difference) < Math.min(Chain.mid(call), Chain.mid(put)));
    }

    /** The chain's pairs, by strike. */
    static List<ParityPair> of(Chain chain) {
        List<Quote> options = chain.options();
        List<ParityPair> pairs = new ArrayList<>();
        for (int i = 1; i < options.size(); i++) {
            Quote call = options.get(i - 1);
            if (call.contract().strike() == options.get(i).contract().strike()) {
                pairs.add(of(call, options.get(i)));
            }
        }
        return pairs;
    }

    double forward(double discount) {
        return strike + difference / discount;
    }

    /** The distance from parity, in tolerances. */
    double miss(double forward, double discount) {
        return (difference - discount * (forward - strike)) / tolerance;
    }
}
