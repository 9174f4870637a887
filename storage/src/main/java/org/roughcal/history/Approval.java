package org.roughcal.history;

import java.time.Instant;

/** Who made a run official, when and why. */
public record Approval(String by, Instant at, String reason) {}
