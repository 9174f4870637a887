/** The embedded Kafka broker, and the choice between it and the user's own cluster. */
@NullMarked
package org.roughcal.broker;

import org.jspecify.annotations.NullMarked;
