/** The analyses behind {@code roughcal analytics}: their requests, and their answers as figures and tables. */
@NullMarked
package org.roughcal.analytics;

import org.jspecify.annotations.NullMarked;
