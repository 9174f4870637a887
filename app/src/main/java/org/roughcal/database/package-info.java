/** The commands that look after the database itself. */
@NullMarked
package org.roughcal.database;

import org.jspecify.annotations.NullMarked;
