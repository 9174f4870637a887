/** Limits, large deviations and approximations for mixtures of rough Bergomi factors. */
@NullMarked
package org.roughcal.asymptotics;

import org.jspecify.annotations.NullMarked;
