package org.roughcal.surface;

/** An expiry's forward in index points, with its discount factor and where it came from. */
record Forward(double level, double discount, String source) {}
