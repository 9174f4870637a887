package org.roughcal.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The normals of one batch, step by step, in memory that does not grow with the steps.
 *
 * <p>Sobol points fix each Brownian motion at a few dozen times through a Brownian bridge. A Latin hypercube fills in
 * between, and gives the other draws.
 */
final class Noise {
    private static final int MAX_BRIDGE_POINTS = 64;
    private static final int USES = 4;
    private static final int[] LANE_NUMBERS = IntStream.range(0, Lanes.WIDTH).toArray();

    private final Lanes lanes = Lanes.FASTEST;
    private final TimeGrid grid;
    private final int drivers;
    private final int normals;
    private final int indexBits;
    private final int[] bridgeSteps;
    private final List<Bisection> bisections = new ArrayList<>();
    private final SobolPoints sobol;
    private final @Nullable ForcedJumps forced;
    private final long seed;
    private final float[][][] bridge;
    private final float[][] remaining;
    private final float[] scratch = new float[Lanes.WIDTH];
    private final float[] negated = new float[Lanes.WIDTH];
    private final float[] fresh = new float[Lanes.WIDTH];
    private final int[] bits = new int[Lanes.WIDTH];
    private SplittableRandom keys = new SplittableRandom(0);
    private int block;
    private int nextPoint;
    private int lent;
    private int turn;

    private record Bisection(int left, int middle, int right) {}

    /** Weighted paths have more jumps than their law gives, and must be read with their {@link #likelihoods}. */
    Noise(TimeGrid grid, Scheme scheme, Batches batches, int batch, boolean weighted) {
        this.grid = grid;
        drivers = scheme.drivers();
        normals = drivers + scheme.independentNormals();
        indexBits = batches.indexBits();
        int count = Math.min(grid.steps(), MAX_BRIDGE_POINTS);
        bridgeSteps = IntStream.rangeClosed(0, count)
                .map(point -> (int) ((long) point * grid.steps() / count))
                .toArray();
        bisect(0, count);
        for (int done = 0; done < bisections.size(); done++) {
            Bisection parent = bisections.get(done);
            bisect(parent.left(), parent.middle());
            bisect(parent.middle(), parent.right());
        }
        SplittableRandom random = batches.random(batch);
        forced = weighted ? new ForcedJumps(grid) : null;
        sobol = new SobolPoints(drivers * count + (weighted ? 3 : 1), indexBits, random);
        seed = random.nextLong();
        bridge = new float[drivers][count + 1][Lanes.WIDTH];
        remaining = new float[drivers][Lanes.WIDTH];
    }

    static int rows(Scheme scheme) {
        return scheme.drivers() + scheme.independentNormals() + scheme.uniforms();
    }

    private void bisect(int left, int right) {
        if (right - left > 1) {
            bisections.add(new Bisection(left, (left + right) / 2, right));
        }
    }

    /** Starts a block, and gives its one normal that belongs to no step. */
    void start(int newBlock, float[] terminal) {
        block = newBlock;
        nextPoint = 0;
        lent = 0;
        keys = new SplittableRandom(seed);
        int dimension = 0;
        if (forced != null) {
            forced.start(sobol, dimension, block);
            dimension += 2;
        }
        for (float[][] motion : bridge) {
            float[] end = motion[motion.length - 1];
            sobol.normals(end, dimension++, block);
            lanes.combine(end, (float) Math.sqrt(grid.time(grid.steps())), end, 0, end, 0);
        }
        sobol.normals(terminal, dimension++, block);
        for (Bisection bisection : bisections) {
            double left = grid.time(bridgeSteps[bisection.left()]);
            double width = grid.time(bridgeSteps[bisection.right()]) - left;
            double share = (grid.time(bridgeSteps[bisection.middle()]) - left) / width;
            for (float[][] motion : bridge) {
                float[] middle = motion[bisection.middle()];
                sobol.normals(scratch, dimension++, block);
                lanes.combine(
                        middle,
                        (float) (1 - share),
                        motion[bisection.left()],
                        (float) share,
                        motion[bisection.right()],
                        0);
                lanes.combine(middle, 1, middle, (float) Math.sqrt(share * (1 - share) * width), scratch, 0);
            }
        }
    }

    /** The next step's draws: the Brownian increments as standard normals, the other normals, then the uniforms. */
    void next(int step, float[][] out) {
        if (step == bridgeSteps[nextPoint]) {
            nextPoint++;
            for (int driver = 0; driver < drivers; driver++) {
                lanes.combine(remaining[driver], 1, bridge[driver][nextPoint], -1, bridge[driver][nextPoint - 1], 0);
            }
        }
        double root = Math.sqrt(grid.length(step));
        double timeLeft = grid.time(bridgeSteps[nextPoint]) - grid.time(step);
        for (int driver = 0; driver < drivers; driver++) {
            float[] rest = remaining[driver];
            if (step + 1 == bridgeSteps[nextPoint]) {
                lanes.combine(out[driver], (float) (1 / root), rest, 0, rest, 0);
            } else {
                independent(scratch);
                lanes.combine(
                        out[driver],
                        (float) (root / timeLeft),
                        rest,
                        (float) Math.sqrt(1 - grid.length(step) / timeLeft),
                        scratch,
                        0);
                lanes.combine(rest, 1, rest, (float) -root, out[driver], 0);
            }
        }
        for (int row = drivers; row < normals; row++) {
            independent(out[row]);
        }
        for (int row = normals; row < out.length; row++) {
            lanes.uniforms(out[row], shuffledBits());
        }
        if (forced != null) {
            forced.force(step, out[out.length - 1]);
        }
    }

    /** The paths' weights after the steps so far, in a new row; null if they weigh the same. */
    float @Nullable [] likelihoods() {
        return forced == null ? null : forced.likelihoods();
    }

    /** Normals are dear, so each row also serves the next few draws, turned to other paths and with a random sign. */
    private void independent(float[] out) {
        if (lent == 0) {
            lanes.normals(fresh, shuffledBits(), 0);
            lanes.combine(negated, -1, fresh, 0, fresh, 0);
            turn = 0;
        } else {
            // The turns add up to less than a whole row, so no path meets one of its own normals again.
            turn += 1 + keys.nextInt(Lanes.WIDTH / USES);
        }
        float[] row = lent > 0 && keys.nextBoolean() ? negated : fresh;
        System.arraycopy(row, turn, out, 0, Lanes.WIDTH - turn);
        System.arraycopy(row, 0, out, Lanes.WIDTH - turn, turn);
        lent = (lent + 1) % USES;
    }

    private int[] shuffledBits() {
        lanes.shuffle(bits, LANE_NUMBERS, keys.nextInt() + block * Lanes.WIDTH, indexBits, keys.nextLong());
        return bits;
    }
}
