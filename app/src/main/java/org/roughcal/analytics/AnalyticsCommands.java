package org.roughcal.analytics;

import java.util.List;

/** The commands of this package. */
public final class AnalyticsCommands {
    public static final List<Class<?>> ALL = List.of(AnalyticsCommand.class);

    private AnalyticsCommands() {}
}
