package org.roughcal.run;

import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.roughcal.market.ForwardVarianceCurve;

/**
 * One model fitted to one day.
 *
 * @param settings every setting in force, defaults included, as a settings file would spell them
 * @param xi0 the adjusted curve that the model priced with
 * @param fit measured by the final check, on fresh random numbers and a finer grid
 */
public record Calibration(
        LocalDate date,
        String model,
        Map<String, String> settings,
        long seed,
        Parameters parameters,
        ForwardVarianceCurve xi0,
        Fit fit,
        Diagnostics diagnostics,
        List<Stage> stages,
        List<FittedSmile> spx,
        List<FittedSmile> vix,
        List<String> warnings) {
    public Calibration {
        settings = Collections.unmodifiableMap(new TreeMap<>(settings));
        stages = List.copyOf(stages);
        spx = List.copyOf(spx);
        vix = List.copyOf(vix);
        warnings = List.copyOf(warnings);
    }
}
