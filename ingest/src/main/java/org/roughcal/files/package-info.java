/**
 * Vendors' quote files to one day's snapshot.
 *
 * <p>A file unpacks into sources, a source opens as a table, and a layout says which of the table's columns mean what.
 * A scan streams the table's rows and keeps one day's. The scans together then decide the day and make the snapshot.
 */
@NullMarked
package org.roughcal.files;

import org.jspecify.annotations.NullMarked;
