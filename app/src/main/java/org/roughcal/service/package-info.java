/** The commands for the risk desk: serve, demo and report. */
@NullMarked
package org.roughcal.service;

import org.jspecify.annotations.NullMarked;
