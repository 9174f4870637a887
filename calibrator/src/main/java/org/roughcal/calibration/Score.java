package org.roughcal.calibration;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.roughcal.run.Fit;
import org.roughcal.run.FittedSmile;
import org.roughcal.run.NumericalError;

/** The score: each market's root-mean-square error, with expiries weighed equally, in units of a good fit. */
final class Score {
    static final double SPX_UNIT = 0.005;
    static final double VIX_UNIT = 0.03;
    static final double FUTURES_UNIT = 0.2;

    private Score() {}

    static Fit of(List<FittedSmile> spx, List<FittedSmile> vix) {
        double spxRmse = Objects.requireNonNull(rootMeanSquare(spx, FittedSmile::rmse));
        Double vixRmse = rootMeanSquare(vix, FittedSmile::rmse);
        Double futuresRmse = rootMeanSquare(vix, smile -> smile.modelForward() - smile.forward());
        return new Fit(combine(spxRmse, vixRmse, futuresRmse), spxRmse, vixRmse, futuresRmse);
    }

    /** A pricing error in the score's units. */
    static double of(NumericalError error) {
        return combine(error.spxVol(), error.vixVol(), error.future());
    }

    private static double combine(double spxVol, @Nullable Double vixVol, @Nullable Double future) {
        return Math.sqrt(square(spxVol, SPX_UNIT) + square(vixVol, VIX_UNIT) + square(future, FUTURES_UNIT));
    }

    private static double square(@Nullable Double error, double unit) {
        return error == null ? 0 : (error / unit) * (error / unit);
    }

    /** Over the items that have a value; null if none has. */
    static <T> @Nullable Double rootMeanSquare(List<T> items, Function<T, @Nullable Double> value) {
        double sum = 0;
        int count = 0;
        for (T item : items) {
            Double found = value.apply(item);
            if (found != null) {
                sum += found * found;
                count++;
            }
        }
        return count == 0 ? null : Math.sqrt(sum / count);
    }
}
