package org.roughcal.bergomi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.roughcal.black.Black;
import org.roughcal.market.AtmShape;
import org.roughcal.market.ForwardVarianceCurve;
import org.roughcal.model.Effort;
import org.roughcal.model.Instruments;
import org.roughcal.model.Model;
import org.roughcal.model.Pricer;
import org.roughcal.model.Prices;
import org.roughcal.model.Resolution;
import org.roughcal.run.Parameters;
import org.roughcal.simulation.RawForward;

class RoughBergomiTest {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final Model ONE = RoughBergomi.ONE_FACTOR;
    private static final Model TWO = RoughBergomi.TWO_FACTOR;
    private static final ForwardVarianceCurve FLAT = ForwardVarianceCurve.flat(0.04);
    private static final Parameters EXAMPLE = TWO.valued(0.1, 0.5, 0.4, 1.2, 0.3, -0.4, -0.5);

    private static double[] numbers(JsonNode array) {
        return JSON.convertValue(array, double[].class);
    }

    /** From independent pricers: 1.3 million paths of 512 steps for SPX, and 2^20 Sobol points for VIX. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void meetsTheReferencePrices(int index) throws IOException {
        JsonNode reference = JSON.readTree(getClass().getResourceAsStream("reference-prices.json"))
                .get(index);
        JsonNode request = reference.get("request");
        Instruments instruments = new Instruments(
                request.get("spx")
                        .valueStream()
                        .map(expiry -> new Instruments.SpxExpiry(
                                expiry.get("t").asDouble(), numbers(expiry.get("logStrikes"))))
                        .toList(),
                request.get("vix")
                        .valueStream()
                        .map(expiry ->
                                new Instruments.VixExpiry(expiry.get("t").asDouble(), numbers(expiry.get("strikes"))))
                        .toList(),
                Instruments.VIX_WINDOW_YEARS);
        Parameters parameters = TWO.valued(request.get("parameters")
                .valueStream()
                .mapToDouble(JsonNode::asDouble)
                .toArray());
        Prices prices = TWO.pricer(instruments, TWO.resolution(Effort.CHECK, 1))
                .price(
                        parameters,
                        ForwardVarianceCurve.of(numbers(request.at("/xi0/t")), numbers(request.at("/xi0/value"))));
        for (int expiry = 0; expiry < prices.spx().size(); expiry++) {
            assertThat(prices.spx().get(expiry).values())
                    .containsExactly(numbers(reference.at("/expected/spx/" + expiry + "/vols")), within(0.002));
        }
        for (int expiry = 0; expiry < prices.vix().size(); expiry++) {
            JsonNode expected = reference.at("/expected/vix/" + expiry);
            assertThat(prices.vix().get(expiry).future())
                    .isCloseTo(expected.get("future").asDouble(), within(0.01));
            assertThat(prices.vix().get(expiry).vols().values())
                    .containsExactly(numbers(expected.get("vols")), within(0.003));
        }
    }

    @ParameterizedTest
    @CsvSource({"-0.9, -0.1787, 0.1041, 0.2961, 0.2061, 0.1576", "0, -0.1475, 0.1656, 0.2417, 0.2173, 0.2466"})
    void meetsMcCrickerdAndPakkanensTableTwo(
            double rho, double low, double high, double lowVol, double atmVol, double highVol) {
        Instruments smile =
                new Instruments(List.of(new Instruments.SpxExpiry(0.25, new double[] {low, 0, high})), List.of(), 1);
        Prices prices = ONE.pricer(smile, new Resolution(1 << 18, 312, 1, Resolution.Grid.UNIFORM))
                .price(ONE.valued(0.07, 1.9 * Math.sqrt(0.14), rho), ForwardVarianceCurve.flat(0.235 * 0.235));
        assertThat(prices.spx().get(0).values()).containsExactly(new double[] {lowVol, atmVol, highVol}, within(0.002));
    }

    @Test
    void meetsBourgeyAndDeMarcosVixPrices() {
        Instruments call =
                new Instruments(List.of(), List.of(new Instruments.VixExpiry(0.5, new double[] {22.181})), 1.0 / 12);
        Prices.Vix vix = ONE.pricer(call, ONE.resolution(Effort.CHECK, 1))
                .price(ONE.valued(0.1, 0.5, 0), ForwardVarianceCurve.flat(0.235 * 0.235))
                .vix()
                .get(0);
        assertThat(vix.future() / 100).isCloseTo(0.22181, within(3e-5));
        assertThat(Black.call(vix.future(), 22.181, 0.5, vix.vols().values()[0]) / 100)
                .isCloseTo(0.029886, within(3e-5));
    }

    @Test
    void theSpotIsAMartingale() {
        assertThat(RawForward.of(new BergomiScheme(2), EXAMPLE, 0.25, 25)).isCloseTo(1, within(6e-4));
    }

    @ParameterizedTest
    @CsvSource({"7, 1.209, 0.659", "30, 0.931, 0.418"})
    void theVixClosedFormMeetsTheExactLevelAndSkew(int days, double level, double skew) {
        AtmShape shape = TWO.vixShape(EXAMPLE, FLAT, days / 365.0);
        assertThat(shape.level()).isCloseTo(level, within(0.001));
        assertThat(shape.skew()).isCloseTo(skew, within(0.015));
    }

    @Test
    void theSpxClosedFormHasThePublishedShortTimeLimits() {
        double years = 1e-40;
        assertThat(TWO.spxShape(EXAMPLE, FLAT, years).skew() * Math.pow(years, 0.4))
                .isCloseTo(-0.228220, within(1e-6));
        // Friz, Gassiat and Pigato's example: their η multiplies a kernel that carries √(2H).
        AtmShape shape = ONE.spxShape(ONE.valued(0.3, 1.5 * Math.sqrt(0.6), -0.7), FLAT, years);
        assertThat(shape.skew() * Math.pow(years, 0.2)).isCloseTo(-0.282405, within(1e-6));
        assertThat(shape.curvature() / 2 * Math.pow(years, 0.4)).isCloseTo(0.109216, within(1e-6));
    }

    @Test
    void theCanonicalParametersAreTheSameModel() {
        Parameters canonical = TWO.canonical(EXAMPLE);
        assertThat(canonical.get("nu")).isGreaterThan(canonical.get("eta"));
        assertThat(TWO.canonical(canonical)).isEqualTo(canonical);
        Instruments instruments = new Instruments(
                List.of(new Instruments.SpxExpiry(0.1, new double[] {-0.08, 0.05})),
                List.of(new Instruments.VixExpiry(0.1, new double[] {25})),
                Instruments.VIX_WINDOW_YEARS);
        Pricer pricer = TWO.pricer(instruments, new Resolution(1 << 18, 32, 1, Resolution.Grid.UNIFORM));
        Prices before = pricer.price(EXAMPLE, FLAT);
        Prices after = pricer.price(canonical, FLAT);
        assertThat(after.spx().get(0).values())
                .containsExactly(before.spx().get(0).values(), within(0.001));
        assertThat(after.vix().get(0).vols().values())
                .containsExactly(before.vix().get(0).vols().values(), within(3e-4));
    }

    @Test
    void correlationsMayLieOnTheUnitCircleButNotOutside() {
        TWO.check(EXAMPLE.with("rho1", -0.8).with("rho2", -0.6));
        assertThatThrownBy(() -> TWO.check(EXAMPLE.with("rho1", -0.8).with("rho2", -0.7)))
                .hasMessageContaining("rho2 is -0.7");
    }
}
