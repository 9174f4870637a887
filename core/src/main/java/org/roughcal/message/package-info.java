/** The feed's messages as they pass from the consumer to the database and back. */
@NullMarked
package org.roughcal.message;

import org.jspecify.annotations.NullMarked;
