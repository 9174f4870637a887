/** Black's formula and its inverse, accurate in the far wings and the same to the bit on every JVM. */
@NullMarked
package org.roughcal.black;

import org.jspecify.annotations.NullMarked;
