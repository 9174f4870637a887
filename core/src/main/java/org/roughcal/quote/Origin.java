package org.roughcal.quote;

/** Where a quote came from: a file and its line, or a topic partition and its offset. */
public record Origin(String source, long line) {}
