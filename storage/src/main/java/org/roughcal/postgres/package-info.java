/** The way to PostgreSQL, embedded or external: connections, migrations and backups. */
@NullMarked
package org.roughcal.postgres;

import org.jspecify.annotations.NullMarked;
