package org.roughcal.history;

import org.jspecify.annotations.Nullable;
import org.roughcal.run.Calibration;

/**
 * A calibration to store.
 *
 * @param previous the stored run of an earlier day that it started from
 */
public record NewRun(Calibration calibration, @Nullable RunKey previous, String codeVersion) {}
