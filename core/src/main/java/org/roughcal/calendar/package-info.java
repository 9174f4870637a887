/** When the exchange trades, and when SPX and VIX contracts settle. */
@NullMarked
package org.roughcal.calendar;

import org.jspecify.annotations.NullMarked;
