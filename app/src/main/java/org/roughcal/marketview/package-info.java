/** A market as users see it: the {@code surface} command, its tables and its JSON. */
@NullMarked
package org.roughcal.marketview;

import org.jspecify.annotations.NullMarked;
