/** From a snapshot of raw quotes to a market: cleaning, forwards, eSSVI, variance swaps, ξ0 and the VIX index. */
@NullMarked
package org.roughcal.surface;

import org.jspecify.annotations.NullMarked;
