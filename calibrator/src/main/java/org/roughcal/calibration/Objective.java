package org.roughcal.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.util.MathArrays;
import org.roughcal.market.Clock;
import org.roughcal.market.ForwardVarianceCurve;
import org.roughcal.market.Market;
import org.roughcal.model.Instruments;
import org.roughcal.model.Model;
import org.roughcal.model.ModelTimePricer;
import org.roughcal.model.ModelTimes;
import org.roughcal.model.Prices;
import org.roughcal.model.Resolution;
import org.roughcal.run.Parameters;

/**
 * What the refinement minimises: the weighted market score and the penalties, in squares. A point holds the coordinates
 * of the parameters, then those of the clock, then those of the correction to ξ0.
 *
 * <p>The residuals are those of the quotes, then the swaps', the correction's penalties, and the clock's.
 */
final class Objective {
    /** The relative move of the model's times from which their slopes are taken, over a coordinate's move. */
    private static final double TIME_BY_DIFFERENCE = 5;

    private final Model model;
    private final ParameterSpace space;
    private final ClockFit clock;
    private final CurveCorrection correction;
    private final QuoteErrors errors;
    private final Instruments quotes;
    private final Instruments groups;
    private final int[] poolByRow;

    /** All that prices depend on. */
    record State(Parameters parameters, ForwardVarianceCurve modelCurve, ForwardVarianceCurve xi0) {}

    /** See {@link Objective#prices}. */
    record Priced(Prices quotes, Prices groups) {}

    Objective(Model model, ParameterSpace space, Market market, CoreQuotes core, Settings settings) {
        this.model = model;
        this.space = space;
        quotes = core.instruments();
        clock = new ClockFit(model, market.xi0(), quotes.horizonYears(), settings);
        correction = new CurveCorrection(market, quotes, settings);
        errors = new QuoteErrors(core, settings);
        groups = errors.groupInstruments();
        poolByRow = errors.poolByRow();
    }

    QuoteErrors errors() {
        return errors;
    }

    /** How many observations the quotes amount to: the errors within one pool are misfit that they share. */
    int pools() {
        return groups.spx().size() + groups.vix().size();
    }

    /** The point of these parameter coordinates, on the market's own curve and its plain trend. */
    double[] uncorrected(double[] coordinates) {
        double[] point = Arrays.copyOf(coordinates, simulated() + correction.size());
        Arrays.fill(point, space.size(), point.length, 0.5);
        return point;
    }

    State state(double[] point) {
        Parameters parameters = space.parameters(point);
        return new State(parameters, clock.modelCurve(parameters, clockCoordinates(point)), correction.curve(point));
    }

    Clock clock(double[] point) {
        return clock.clock(space.parameters(point), clockCoordinates(point), correction.curve(point));
    }

    double[] logCorrections(double[] point) {
        return correction.logRatios(correction.curve(point));
    }

    /** The prices of every core quote, and on the same paths those of the options that stand for their groups. */
    Priced prices(double[] point, Resolution resolution) {
        Prices both = price(
                point,
                new Instruments(
                        joined(quotes.spx(), groups.spx()),
                        joined(quotes.vix(), groups.vix()),
                        quotes.vixWindowYears()),
                resolution);
        int spx = quotes.spx().size();
        int vix = quotes.vix().size();
        return new Priced(
                new Prices(both.spx().subList(0, spx), both.vix().subList(0, vix)),
                new Prices(
                        both.spx().subList(spx, both.spx().size()),
                        both.vix().subList(vix, both.vix().size())));
    }

    /** The residuals, moved as far as another simulation of the groups alone moves those. It needs half the steps of every expiry. */
    double[] moved(double[] point, double[] residuals, Priced earlier, Resolution resolution) {
        double[] change = MathArrays.ebeSubtract(
                errors.ofGroups(price(point, groups, resolution), 0), errors.ofGroups(earlier.groups(), 0));
        return MathArrays.ebeAdd(residuals, Arrays.copyOf(change, residuals.length));
    }

    private Prices price(double[] point, Instruments instruments, Resolution resolution) {
        State state = state(point);
        return model.modelTimePricer(instruments, resolution)
                .price(
                        state.parameters(),
                        state.modelCurve(),
                        ClockFit.times(instruments, state.modelCurve(), state.xi0()));
    }

    private static <T> List<T> joined(List<T> first, List<T> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }

    /** The residuals that go with those prices. */
    double[] residuals(double[] point, Prices prices) {
        return BoxLeastSquares.joined(errors.ofQuotes(prices), otherRows(point, state(point)));
    }

    /** The weighted market score, without the penalties, from residuals and the scatter that they leave out. */
    double score(double[] residuals, double scatter) {
        return Math.sqrt(scatter
                + BoxLeastSquares.sumOfSquares(Arrays.copyOf(residuals, poolByRow.length + correction.swapCount())));
    }

    /** The residuals from a small simulation of one option for each group of quotes, with slopes over that difference. */
    Coarse coarse(Resolution resolution, double difference) {
        return new Coarse(model.modelTimePricer(groups, resolution), difference, 0, new double[poolByRow.length]);
    }

    private int simulated() {
        return space.size() + clock.size();
    }

    private double[] clockCoordinates(double[] point) {
        return Arrays.copyOfRange(point, space.size(), simulated());
    }

    private double[] otherRows(double[] point, State state) {
        return BoxLeastSquares.joined(
                correction.residuals(point, state.xi0()), clock.penalties(clockCoordinates(point), state.modelCurve()));
    }

    /** See {@link Objective#coarse}. */
    final class Coarse implements BoxLeastSquares.Residuals {
        private final ModelTimePricer pricer;
        private final double difference;
        private final double barrier;
        private final double[] shifts;

        private Coarse(ModelTimePricer pricer, double difference, double barrier, double[] shifts) {
            this.difference = difference;
            this.pricer = pricer;
            this.barrier = barrier;
            this.shifts = shifts;
        }

        /** These residuals, with a VIX put that has no time value counted that many mid vols below zero. */
        Coarse withBarrier(double height) {
            return new Coarse(pricer, difference, height, shifts);
        }

        /**
         * These residuals plus the constant that makes them agree with finer ones at a point: a defect correction. A
         * search near that point runs at the speed of the small simulation, and ends at the optimum of the large one.
         */
        Coarse correctedTo(double[] point, double[] finer) {
            double[] own = at(point);
            return new Coarse(
                    pricer,
                    difference,
                    barrier,
                    IntStream.range(0, shifts.length)
                            .mapToDouble(row -> shifts[row] + finer[row] - own[row])
                            .toArray());
        }

        @Override
        public double[] at(double[] point) {
            State state = state(point);
            return BoxLeastSquares.joined(
                    quoteRows(state, ClockFit.times(groups, state.modelCurve(), state.xi0())), otherRows(point, state));
        }

        /**
         * The correction reaches a price only through its expiry and its window in model time. So two simulations, one
         * with later expiries and one with longer windows, give the slopes in all the correction's knots.
         */
        @Override
        public double[][] slopes(double[] point, double[] values) {
            State state = state(point);
            ModelTimes times = ClockFit.times(groups, state.modelCurve(), state.xi0());
            double[][] simulations = IntStream.range(0, simulated() + 2)
                    .parallel()
                    .mapToObj(task -> task < simulated()
                            ? BoxLeastSquares.slope(this, point, values, task, difference)
                            : task == simulated()
                                    ? quoteRows(
                                            state,
                                            new ModelTimes(
                                                    longer(times.spx()), longer(times.vix()), times.vixWindows()))
                                    : groups.vix().isEmpty()
                                            ? values
                                            : quoteRows(
                                                    state,
                                                    new ModelTimes(
                                                            times.spx(), times.vix(), longer(times.vixWindows()))))
                    .toArray(double[][]::new);
            BoxLeastSquares.Residuals linearised = moved -> {
                State corrected = new State(state.parameters(), state.modelCurve(), correction.curve(moved));
                ModelTimes now = ClockFit.times(groups, state.modelCurve(), corrected.xi0());
                double[] rows = new double[poolByRow.length];
                for (int row = 0; row < rows.length; row++) {
                    int pool = poolByRow[row];
                    int vix = pool - times.spx().length;
                    double later = vix < 0 ? now.spx()[pool] / times.spx()[pool] : now.vix()[vix] / times.vix()[vix];
                    double wider = vix < 0 ? 1 : now.vixWindows()[vix] / times.vixWindows()[vix];
                    rows[row] = values[row]
                            + ((later - 1) * (simulations[simulated()][row] - values[row])
                                            + (wider - 1) * (simulations[simulated() + 1][row] - values[row]))
                                    / (TIME_BY_DIFFERENCE * difference);
                }
                return BoxLeastSquares.joined(rows, otherRows(moved, corrected));
            };
            return IntStream.range(0, point.length)
                    .mapToObj(coordinate -> coordinate < simulated()
                            ? simulations[coordinate]
                            : BoxLeastSquares.slope(linearised, point, values, coordinate, difference))
                    .toArray(double[][]::new);
        }

        private double[] quoteRows(State state, ModelTimes times) {
            double[] rows = errors.ofGroups(pricer.price(state.parameters(), state.modelCurve(), times), barrier);
            Arrays.setAll(rows, row -> rows[row] + shifts[row]);
            return rows;
        }

        private double[] longer(double[] times) {
            return Arrays.stream(times)
                    .map(time -> (1 + TIME_BY_DIFFERENCE * difference) * time)
                    .toArray();
        }
    }
}
