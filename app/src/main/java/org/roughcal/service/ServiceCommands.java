package org.roughcal.service;

import java.util.List;

/** The commands that serve the dashboard, or write a day of it to a file. */
public final class ServiceCommands {
    public static final List<Class<?>> ALL = List.of(DemoCommand.class, ServeCommand.class, ReportCommand.class);

    private ServiceCommands() {}
}
