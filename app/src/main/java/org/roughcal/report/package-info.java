/** One day as a self-contained HTML file. */
@NullMarked
package org.roughcal.report;

import org.jspecify.annotations.NullMarked;
