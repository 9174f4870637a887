/** The {@code ROUGHCAL_*} settings and the data folder. */
@NullMarked
package org.roughcal.environment;

import org.jspecify.annotations.NullMarked;
