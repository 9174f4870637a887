/** The one failure that is the caller's to fix. */
@NullMarked
package org.roughcal.input;

import org.jspecify.annotations.NullMarked;
