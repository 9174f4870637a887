/** A cleaned day: smiles, the eSSVI surface and forward variance curves. */
@NullMarked
package org.roughcal.market;

import org.jspecify.annotations.NullMarked;
