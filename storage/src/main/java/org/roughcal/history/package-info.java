/** Versioned runs with their snapshots, markets and approvals. Nothing stored here ever changes. */
@NullMarked
package org.roughcal.history;

import org.jspecify.annotations.NullMarked;
