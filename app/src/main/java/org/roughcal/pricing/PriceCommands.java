package org.roughcal.pricing;

import java.util.List;

/** The commands of this package. */
public final class PriceCommands {
    public static final List<Class<?>> ALL = List.of(PriceCommand.class);

    private PriceCommands() {}
}
