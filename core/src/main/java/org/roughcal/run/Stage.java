package org.roughcal.run;

import java.util.List;

/**
 * What one stage of a calibration reached.
 *
 * @param name {@code closed-form}, {@code refinement} or {@code check}
 * @param seconds wall time: the only part of a calibration that differs between reruns
 */
public record Stage(String name, Parameters parameters, List<AtmTarget> targets, double score, double seconds) {
    public Stage {
        targets = List.copyOf(targets);
    }
}
