package org.roughcal.simulation;

import org.jspecify.annotations.Nullable;
import org.roughcal.market.ForwardVarianceCurve;
import org.roughcal.model.Instruments;
import org.roughcal.model.ModelTimes;
import org.roughcal.run.Parameters;

/** How one model is simulated. */
public interface Scheme {
    /** The Brownian motions that drive it. */
    int drivers();

    /** The further independent normals that it takes at each step. */
    int independentNormals();

    /** The uniforms that it takes at each step. */
    default int uniforms() {
        return 0;
    }

    /**
     * Works out every coefficient that paths share.
     *
     * @param levels 1 for the grid alone, or 2 to run {@link TimeGrid#coarsened()} beside it on the same noise, as level 1
     */
    Plan plan(Parameters parameters, ForwardVarianceCurve xi0, TimeGrid grid, int levels, Instruments instruments);

    /** The same on a clock, with the curve and the grid in model time. A scheme that simulates VIX must override this. */
    default Plan plan(
            Parameters parameters,
            ForwardVarianceCurve modelCurve,
            TimeGrid grid,
            int levels,
            Instruments instruments,
            ModelTimes times) {
        return plan(parameters, modelCurve, grid, levels, instruments);
    }

    /** A scheme made ready for one set of parameters. */
    interface Plan {
        /** The power of the step length with which the bias falls. */
        double order();

        /** Working space for one thread. */
        Paths newPaths();
    }

    /** One block of paths. The rows that it returns hold until its next call. */
    interface Paths {
        /** Goes back to time zero. */
        void reset();

        /** Takes one step of the finest grid, on rows that it must not change: drivers, other normals, uniforms. */
        void advance(int step, float[][] draws);

        /** ln(S/F) now, given a standard normal for whatever is independent of the variance. */
        float[] logSpot(int level, float[] normal);

        /** The variance integrated until now, on the finest grid. */
        float[] integratedVariance();

        /** VIX now, as a decimal, when now is the given one of the instruments' VIX expiries. */
        default float[] vix(int level, int expiry) {
            throw new UnsupportedOperationException("this scheme does not simulate VIX");
        }

        /** A gain with mean zero that moves like the latest {@link #vix}, in a row that may be overwritten; or null. */
        default float @Nullable [] vixHedge(int level) {
            return null;
        }
    }
}
