/** Fits a model to a market: closed forms first, then the pricer, then a check on fresh random numbers. */
@NullMarked
package org.roughcal.calibration;

import org.jspecify.annotations.NullMarked;
