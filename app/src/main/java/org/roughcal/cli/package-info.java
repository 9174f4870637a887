/** The command line's entry point: dispatch, logging and exit codes. */
@NullMarked
package org.roughcal.cli;

import org.jspecify.annotations.NullMarked;
