/** Work that waits in PostgreSQL: staged feed messages, the job queue and the schedule's memory. */
@NullMarked
package org.roughcal.queue;

import org.jspecify.annotations.NullMarked;
