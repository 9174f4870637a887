package org.roughcal.run;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How well the quotes pin one parameter down.
 *
 * @param standardError null for a fixed parameter
 * @param flags any of {@code fixed}, {@code at-bound} and {@code unidentified}
 */
public record Estimate(String parameter, @Nullable Double standardError, List<String> flags) {
    public Estimate {
        flags = List.copyOf(flags);
    }
}
