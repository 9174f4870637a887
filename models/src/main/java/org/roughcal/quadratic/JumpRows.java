package org.roughcal.quadratic;

import java.util.Arrays;
import org.hipparchus.util.FastMath;
import org.roughcal.simulation.Lanes;

/**
 * One step's jumps for a block of paths.
 *
 * <p>With q jumps expected, each point Γ below q of a unit Poisson process gives one of size · ln(q/Γ). That is a
 * compound Poisson draw with exponential sizes, and unlike a count it moves continuously with the parameters.
 *
 * <p>A rough kernel turns a jump into a spike of variance, much of it inside the same step however short. So each jump
 * adds to the step's diffusion and may set off further jumps. Jumps that may happen wait in a queue, since the processor
 * can overlap those of many paths but not the links of one cascade.
 */
final class JumpRows {
    /** Beyond this count, variance that should jump diffuses instead. */
    private static final double MOST_SET_OFF = 16;

    private static final long SQRT_HALF_BITS = Double.doubleToRawLongBits(Math.sqrt(0.5));
    private static final double LN_2 = FastMath.log(2);

    private final StepRows rows;
    private final Jumps jumps;
    private final int generations;
    private final double meanSquare;
    private final double meanFall;
    /** The paths that may have jumped in this step, with their jumps' sums and sums of squares. */
    private final int[] jumpers = new int[Lanes.WIDTH];

    private final double[] sums = new double[Lanes.WIDTH];
    private final double[] sumsOfSquares = new double[Lanes.WIDTH];
    private int jumperCount;
    private Candidate[] queue = new Candidate[0];
    private int queued;

    /**
     * What one step's paths share. They expect (byVariance · variance + byFloor) / (1 + restraint · L) jumps: the jumps'
     * compensator lowers Y, and so their number. Each changes the diffusion's variance by varianceByJump + varianceBySlope · L.
     *
     * @param countPerVariance the jumps expected from one unit of ∫U, once it has fed back through the diffusion
     * @param amplification the ∫U that one unit of it becomes through that feedback
     */
    record Rates(
            float byVariance,
            float byFloor,
            float restraint,
            float varianceByJump,
            float varianceBySlope,
            double countPerVariance,
            double amplification) {
        static Rates of(Dynamics dynamics, double length, double predicted) {
            Jumps jumps = dynamics.jumps();
            double feedback = 1 - length / predicted;
            double meanSquare = 2 * jumps.size() * jumps.size();
            double floorExcess = (jumps.floorShare() - jumps.share()) * dynamics.floor() * length;
            double countPerVariance = jumps.share() / (meanSquare * (1 - feedback * (1 - jumps.share())));
            return new Rates(
                    (float) (countPerVariance * (1 - feedback)),
                    (float) (floorExcess * (1 / meanSquare - countPerVariance * feedback)),
                    (float) (2 * countPerVariance * length * jumps.size()),
                    (float) (-meanSquare / (1 - feedback)),
                    (float) (-2 * predicted * jumps.size()),
                    countPerVariance,
                    1 / (1 - feedback));
        }
    }

    /** The next point of a Poisson process, which is a jump if it lies below the count. */
    private static final class Candidate {
        int path;
        int generation;
        double count;
        double point;
        double uniform;
        /** Names this family of jumps, whose random numbers so stay the same whatever other families do. */
        long key;

        double jump;
    }

    JumpRows(Jumps jumps, int generations, StepRows rows) {
        this.jumps = jumps;
        this.generations = generations;
        this.rows = rows;
        meanSquare = 2 * jumps.size() * jumps.size();
        meanFall = 1 - 1 / (1 + jumps.spotShare() * jumps.size());
    }

    /** Takes the step from the predicted variance on: the jumps, then the diffusion of the variance that they leave. */
    void advance(Coefficients.Step step, float[] normal, float[] uniform) {
        rows.expectJumps(step.rates());
        jumperCount = Lanes.FASTEST.allBelow(jumpers, uniform, rows.expected);
        queueFirst(step.index(), uniform);
        for (int done = 0; done < queued; ) {
            int end = queued;
            size(done, end);
            apply(step, done, end);
            done = end;
        }
        lean(step.selfSquares());
        rows.diffuse(step, normal, (float) -jumps.size(), (float) meanFall);
        addToShocks();
    }

    private void queueFirst(int step, float[] uniform) {
        queued = 0;
        for (int jumper = 0; jumper < jumperCount; jumper++) {
            int path = jumpers[jumper];
            sums[path] = 0;
            sumsOfSquares[path] = 0;
            long key = Float.floatToRawIntBits(uniform[path]) + ((long) step << Integer.SIZE);
            queue(path, 1, rows.expected[path], 0, uniform[path], key);
        }
    }

    private void queue(int path, int generation, double count, double point, double uniform, long key) {
        if (queued == queue.length) {
            grow();
        }
        Candidate candidate = queue[queued++];
        candidate.path = path;
        candidate.generation = generation;
        candidate.count = count;
        candidate.point = point;
        candidate.uniform = uniform;
        candidate.key = key;
    }

    private void grow() {
        queue = Arrays.copyOf(queue, Math.max(Lanes.WIDTH / 2, 2 * queued));
        for (int index = queued; index < queue.length; index++) {
            queue[index] = new Candidate();
        }
    }

    private void size(int from, int to) {
        for (int index = from; index < to; index++) {
            Candidate candidate = queue[index];
            candidate.point -= log(1 - candidate.uniform);
        }
        for (int index = from; index < to; index++) {
            Candidate candidate = queue[index];
            candidate.jump = jumps.size() * log(candidate.count / (candidate.point + Float.MIN_NORMAL));
        }
    }

    private void apply(Coefficients.Step step, int from, int to) {
        Rates rates = step.rates();
        for (int index = from; index < to; index++) {
            Candidate candidate = queue[index];
            double jump = candidate.jump;
            if (!(candidate.point < candidate.count)) {
                continue;
            }
            int path = candidate.path;
            double slope = rows.slope[path];
            double rising = 0.5 * (slope + Math.abs(slope));
            // The jump's direct rise in ∫U feeds back on itself, less the mean effect of the jumps that it sets off.
            double direct = jump * (step.feedback() * jump + 2 * step.length() * slope);
            double setOff = rates.countPerVariance()
                    * jump
                    * (step.feedback() * jump + 2 * step.length() * rising)
                    / (1 + rates.restraint() * rising);
            setOff = candidate.generation == generations ? 0 : setOff > MOST_SET_OFF ? MOST_SET_OFF : setOff;
            rows.variance[path] += (float) (rates.amplification()
                    * (direct - setOff * (meanSquare + 2 * step.length() * slope * jumps.size())));
            rows.logSpot[path] += (float) (meanFall * setOff - jumps.spotShare() * jump);
            sums[path] += jump - jumps.size() * setOff;
            sumsOfSquares[path] += jump * jump;

            // A gap −ln(1 − u) is at least u, which spares most candidates the queue.
            long sibling = next(candidate.key);
            long child = next(~sibling);
            if (uniform(child) < setOff) {
                queue(path, candidate.generation + 1, setOff, 0, uniform(child), child);
            }
            if (candidate.point + uniform(sibling) < candidate.count) {
                queue(path, candidate.generation, candidate.count, candidate.point, uniform(sibling), sibling);
            }
        }
    }

    /** The jumps raise L for the diffusion. */
    private void lean(float selfSquares) {
        for (int jumper = 0; jumper < jumperCount; jumper++) {
            rows.slope[jumpers[jumper]] += (float) (selfSquares * sums[jumpers[jumper]]);
        }
    }

    /** Adds the jumps to the shock, and their squares to its quadratic variation and to the spot's. */
    private void addToShocks() {
        for (int jumper = 0; jumper < jumperCount; jumper++) {
            int path = jumpers[jumper];
            rows.shock[path] += (float) sums[path];
            rows.stepVariance[path] += (float) sumsOfSquares[path];
            rows.integratedVariance[path] += (float) (jumps.spotShare() * jumps.spotShare() * sumsOfSquares[path]);
        }
    }

    /** Steele, Lea and Flood's SplitMix64, as a function, since a generator for each jump would cost more than the jump. */
    private static long next(long state) {
        long bits = state + 0x9e3779b97f4a7c15L;
        bits = (bits ^ (bits >>> 30)) * 0xbf58476d1ce4e5b9L;
        bits = (bits ^ (bits >>> 27)) * 0x94d049bb133111ebL;
        return bits ^ (bits >>> 31);
    }

    private static double uniform(long bits) {
        return (bits >>> 11) * 0x1p-53;
    }

    /** The natural logarithm to a relative 1e-7, by the series for 2 atanh. Paths are floats, and this is their hot spot. */
    private static double log(double value) {
        long bits = Double.doubleToRawLongBits(value);
        long exponent = (bits - SQRT_HALF_BITS) >> 52;
        double mantissa = Double.longBitsToDouble(bits - (exponent << 52));
        double ratio = (mantissa - 1) / (mantissa + 1);
        double square = ratio * ratio;
        return exponent * LN_2 + ratio * (2 + square * (2 / 3.0 + square * (2 / 5.0 + square * (2 / 7.0))));
    }
}
