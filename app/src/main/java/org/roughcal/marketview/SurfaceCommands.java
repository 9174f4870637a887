package org.roughcal.marketview;

import java.util.List;

/** The commands that show a market. */
public final class SurfaceCommands {
    public static final List<Class<?>> ALL = List.of(SurfaceCommand.class);

    private SurfaceCommands() {}
}
