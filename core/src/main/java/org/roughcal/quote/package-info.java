/** Raw quotes as vendors give them, and the snapshot where files, Kafka and HTTP meet. */
@NullMarked
package org.roughcal.quote;

import org.jspecify.annotations.NullMarked;
