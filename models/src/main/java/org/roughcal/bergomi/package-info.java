/** Rough Bergomi with one or two factors (Jacquier, Muguruza and Pannier, eq. 10). */
@NullMarked
package org.roughcal.bergomi;

import org.jspecify.annotations.NullMarked;
