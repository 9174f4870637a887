package org.roughcal.api;

import java.nio.file.Path;
import org.roughcal.jobs.Pipeline;
import org.roughcal.postgres.Database;

/**
 * What the routes stand on.
 *
 * @param uploads a folder for this process alone
 * @param synthetic whether the database is the demo's
 */
record Backend(Database database, Pipeline pipeline, Path uploads, boolean synthetic) {}
