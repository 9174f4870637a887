/** One day as a risk desk reads it: each model's standing, and what moved. */
@NullMarked
package org.roughcal.briefing;

import org.jspecify.annotations.NullMarked;
