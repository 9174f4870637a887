/** How results reach the user: JSON, text tables, and progress on standard error. */
@NullMarked
package org.roughcal.output;

import org.jspecify.annotations.NullMarked;
