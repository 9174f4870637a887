/** The service's work: from Kafka, a watched folder, uploads and backfills, through one queue, to stored runs. */
@NullMarked
package org.roughcal.jobs;

import org.jspecify.annotations.NullMarked;
