package org.roughcal.market;

/** A smile at the money: its vol, and that vol's first and second derivative in log-strike. */
public record AtmShape(double level, double skew, double curvature) {}
