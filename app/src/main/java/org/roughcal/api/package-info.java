/** The HTTP side of the service: routes, access, health and metrics. */
@NullMarked
package org.roughcal.api;

import org.jspecify.annotations.NullMarked;
