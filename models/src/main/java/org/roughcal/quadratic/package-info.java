/** Quadratic models, whose variance is a constant plus squares of weighted past returns.
 *
 * <p>V = c + Σ Yᵢ², with Yᵢ = yᵢ(t) + ∫ kᵢ(t − s) √V dW and dS/S = −√V dW. Forward variances are quadratic in the past, so VIX needs no nested simulation. */
@NullMarked
package org.roughcal.quadratic;

import org.jspecify.annotations.NullMarked;
