/** Rough Heston in forward variance form: its Fourier pricer, its simulation and its limits. */
@NullMarked
package org.roughcal.heston;

import org.jspecify.annotations.NullMarked;
