/** The list of models. */
@NullMarked
package org.roughcal.catalog;

import org.jspecify.annotations.NullMarked;
