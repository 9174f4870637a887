/** What every model offers, and the words that pricers share. */
@NullMarked
package org.roughcal.model;

import org.jspecify.annotations.NullMarked;
