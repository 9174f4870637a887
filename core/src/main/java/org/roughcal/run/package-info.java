/** The result of calibrating one model to one day. Every number in it is finite. */
@NullMarked
package org.roughcal.run;

import org.jspecify.annotations.NullMarked;
