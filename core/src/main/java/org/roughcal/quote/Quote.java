package org.roughcal.quote;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * One contract's bid and ask in index points, zero on a side that is not quoted. A futures settlement has bid = ask.
 *
 * @param lastTrade the day of the last trade, where the source gives one
 */
public record Quote(
        Contract contract, double bid, double ask, @Nullable LocalDate lastTrade, Origin origin) {}
