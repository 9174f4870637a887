/** The main job, from a day's quotes to stored runs, and the commands and JSON that read them back. */
@NullMarked
package org.roughcal.runs;

import org.jspecify.annotations.NullMarked;
