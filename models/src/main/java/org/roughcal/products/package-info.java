/** Variance products, and the risk of a book of options and swaps, under any model. */
@NullMarked
package org.roughcal.products;

import org.jspecify.annotations.NullMarked;
