package org.roughcal.heston;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.roughcal.market.ForwardVarianceCurve;
import org.roughcal.model.Instruments;
import org.roughcal.model.Pricer;
import org.roughcal.model.Prices;
import org.roughcal.run.Parameters;

/** Fourier prices at one accuracy, without error estimates. Recent parameters are quick to price on another curve. */
final class FourierPricer implements Pricer {
    private static final int KEPT_PARAMETERS = 8;

    private final Instruments instruments;
    private final Accuracy accuracy;
    private final GeometricGrid spxGrid;
    private final GeometricGrid vixGrid;
    private final Map<Parameters, Solved> recent = new LinkedHashMap<>(16, 0.75f, true);

    FourierPricer(Instruments instruments, Accuracy accuracy) {
        this.instruments = instruments;
        this.accuracy = accuracy;
        spxGrid = grid(instruments.spx().stream().mapToDouble(Instruments.SpxExpiry::yearsToExpiry));
        vixGrid = grid(instruments.vix().stream().mapToDouble(Instruments.VixExpiry::yearsToExpiry));
    }

    @Override
    public Prices price(Parameters parameters, ForwardVarianceCurve xi0) {
        Solved solved = solved(parameters);
        boolean deterministic = parameters.get("nu") == 0;
        Prices.Vols[] spx = new Prices.Vols[instruments.spx().size()];
        Prices.Vix[] vix = new Prices.Vix[instruments.vix().size()];
        IntStream.range(0, spx.length + vix.length).parallel().forEach(task -> {
            if (task < spx.length) {
                Instruments.SpxExpiry expiry = instruments.spx().get(task);
                spx[task] = deterministic
                        ? flat(Math.sqrt(xi0.meanVariance(0, expiry.yearsToExpiry())), expiry.logStrikes().length)
                        : withoutErrors(solved.spx().vols(xi0, expiry.yearsToExpiry(), expiry.logStrikes()));
            } else {
                Instruments.VixExpiry expiry = instruments.vix().get(task - spx.length);
                vix[task - spx.length] = deterministic ? certainVix(xi0, expiry) : vix(solved.vix(), xi0, expiry);
            }
        });
        return new Prices(List.of(spx), List.of(vix));
    }

    private static Prices.Vix vix(VixFourier fourier, ForwardVarianceCurve xi0, Instruments.VixExpiry expiry) {
        VixFourier.Law law = fourier.law(xi0, expiry.yearsToExpiry());
        return new Prices.Vix(law.future(), 0, 0, withoutErrors(law.vols(expiry.strikes())));
    }

    private Prices.Vix certainVix(ForwardVarianceCurve xi0, Instruments.VixExpiry expiry) {
        double years = expiry.yearsToExpiry();
        double level = 100 * Math.sqrt(xi0.meanVariance(years, years + instruments.vixWindowYears()));
        return new Prices.Vix(level, 0, 0, flat(0, expiry.strikes().length));
    }

    private static Prices.Vols flat(double vol, int strikes) {
        double[] vols = new double[strikes];
        Arrays.fill(vols, vol);
        return withoutErrors(vols);
    }

    private static Prices.Vols withoutErrors(double[] vols) {
        return new Prices.Vols(vols, new double[vols.length], new double[vols.length]);
    }

    private GeometricGrid grid(DoubleStream expiries) {
        DoubleSummaryStatistics range = expiries.summaryStatistics();
        return range.getCount() == 0 ? GeometricGrid.covering(1, 1, 1) : accuracy.grid(range.getMin(), range.getMax());
    }

    private synchronized Solved solved(Parameters parameters) {
        Solved solved = recent.computeIfAbsent(parameters, key -> {
            Kernel kernel = new Kernel(key);
            return new Solved(
                    new SpxFourier(kernel, key.get("rho"), spxGrid, accuracy),
                    new VixFourier(kernel, instruments.vixWindowYears(), vixGrid, accuracy));
        });
        if (recent.size() > KEPT_PARAMETERS) {
            recent.remove(recent.keySet().iterator().next());
        }
        return solved;
    }

    private record Solved(SpxFourier spx, VixFourier vix) {}
}
