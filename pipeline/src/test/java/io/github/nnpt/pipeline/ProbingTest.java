package io.github.nnpt.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.nnpt.ad.Derivatives;
import io.github.nnpt.ad.Failure;
import io.github.nnpt.ad.Jet;
import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.ad.Term;
import io.github.nnpt.graphs.Share;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProbingTest {
    private static final Seed SEED = Seed.of(7);
    private static final double[] ORIGIN = {0, 0};

    private static double slope(int input) {
        return input % 2 == 0 ? 0.9 : -0.6;
    }

    /** Each derivative multiplies it by the slope of its input. */
    private static double exponential(double[] x) {
        return StrictMath.exp(
                IntStream.range(0, x.length).mapToDouble(k -> slope(k) * x[k]).sum());
    }

    private static double exact(Term term, double[] center) {
        return term.indices().foldLeft(exponential(center), (product, k) -> product * slope(k));
    }

    private static Proxy expand(ToDoubleFunction<double[]> function, double[] center, int order) {
        return Probing.expand(order)
                .apply(BlackBox.of(function, center, 1, SEED))
                .get();
    }

    private static String refusal(Either<Failure, ?> result) {
        assertThat(result.getLeft().kind()).isEqualTo(Failure.Kind.BAD_INPUT);
        return result.getLeft().message();
    }

    /** The bounds are what a noise of 10⁻¹⁶ or 10⁻⁴ allows: at order n, about noise^(2/(n + 2)) over the slopes. */
    @ParameterizedTest
    @CsvSource({
        "1, 1, 0, 1e-10",
        "3, 4, 0, 1e-4",
        "1, 6, 0, 1e-3",
        "13, 3, 0, 1e-5",
        "3, 2, 1e-4, 2e-2",
        "3, 3, 1e-4, 0.2"
    })
    void theTermsAreAsGoodAsTheNoiseAllowsAndTheirErrorsHold(int inputs, int order, double noise, double bound) {
        double[] center = new double[inputs];
        Arrays.fill(center, 0.1);
        Random random = new Random(1);

        Proxy proxy = expand(x -> exponential(x) + noise * random.nextGaussian(), center, order);

        assertThat(proxy.warnings()).isEmpty();
        Seq<Term> terms = Vector.ofAll(proxy.polynomial().terms(0));
        assertThat(terms)
                .allSatisfy(term -> assertThat(term.derivative()).isCloseTo(exact(term, center), within(bound)));
        Seq<Double> deviations = terms.map(term -> Math.abs(term.derivative() - exact(term, center))
                / term.standardError().get());
        assertThat(deviations.count(z -> z > 3)).isLessThanOrEqualTo(terms.size() / 100);
        assertThat(deviations.max().get()).isGreaterThan(0.1);
    }

    @Test
    void theErrorsHoldAtTheHighestOrder() {
        Seq<Double> deviations = Vector.range(0, 5)
                .map(seed -> BlackBox.of(ProbingTest::exponential, ORIGIN, 1, Seed.of(seed)))
                .flatMap(box -> Probing.expand(8).apply(box).get().polynomial().terms(0))
                .filter(term -> term.order() == 8)
                .map(term -> (term.derivative() - exact(term, ORIGIN))
                        / term.standardError().get());

        assertThat(Math.sqrt(deviations.map(z -> z * z).average().get())).isBetween(0.3, 1.5);
    }

    /** The flow through a borehole, a common test function. Its radius, the first input, bends it far more than the others. */
    private static Jet borehole(Seq<Jet> x) {
        Jet log = x.get(1).dividedBy(x.get(0)).log();
        Jet friction =
                x.get(6).times(x.get(2)).times(2).dividedBy(x.get(0).pow(2).times(x.get(7)));
        Jet resistance = log.times(x.get(2).dividedBy(x.get(4)).plus(1)).plus(friction);
        return x.get(2).times(x.get(3).minus(x.get(5))).times(2 * Math.PI).dividedBy(resistance);
    }

    @Test
    void theErrorsHoldWhereOneInputBendsFarMoreThanTheOthers() {
        double[] center = {0.1, 25_050, 89_335, 1050, 89.55, 760, 1400, 10_950};
        double[] reach = {0.05, 24_950, 26_265, 60, 26.45, 60, 280, 1095};
        BlackBox box = BlackBox.of(x -> borehole(Jet.variables(0, x).toSeq()).value(), center, reach, SEED);
        Polynomial exact = Derivatives.taylor(ProbingTest::borehole, center, 3);

        Polynomial probed = Probing.expand(3).apply(box).get().polynomial();

        assertThat(probed.terms(0))
                .allSatisfy(term -> assertThat(term.derivative())
                        .isCloseTo(
                                exact.derivative(term.indices()
                                        .toJavaStream()
                                        .mapToInt(k -> k)
                                        .toArray()),
                                within(4 * term.standardError().get())));
    }

    @Test
    void theCoefficientsAreTheSumOfTheNetworksDiagrams() {
        Proxy proxy = expand(ProbingTest::exponential, ORIGIN, 3);

        Polynomial sum =
                proxy.shares(Context.sequential()).map(Share::polynomial).reduce(Polynomial::plus);

        assertThat(sum.derivative(0)).isCloseTo(0.9, within(1e-12));
        assertThat(sum.derivative(0, 1)).isCloseTo(-0.54, within(1e-7));
        assertThat(sum.derivative(0, 1, 1)).isCloseTo(0.324, within(1e-5));
    }

    @Test
    void callsStayWithinTheReachOfEachInputAndAreCountedInAdvance() {
        AtomicLong calls = new AtomicLong();
        BlackBox box = BlackBox.of(
                        x -> {
                            calls.incrementAndGet();
                            assertThat(Math.abs(x[0] - 3e8) <= 1e7 && Math.abs(x[1] - 2e-9) <= 1e-9)
                                    .isTrue();
                            return x[0] * x[1] * x[1];
                        },
                        new double[] {3e8, 2e-9},
                        new double[] {1e7, 1e-9},
                        SEED)
                .withNames(Vector.of("speed", "time"), "y");

        Seq<MirroredPart> parts = Probing.sample(3).apply(box).get();
        Polynomial terms = Probing.refine().apply(parts).get().polynomial();

        assertThat(calls)
                .hasValue(parts.map(part -> part.neighborhood().calls()).sum().longValue());
        assertThat(terms.inputNames()).containsExactly("speed", "time");
        assertThat(terms.derivative(1, 1)).isCloseTo(6e8, within(1e-3));
        assertThat(terms.derivative(0, 1, 1)).isCloseTo(2, within(1e-9));
    }

    @Test
    void aMirroredPartHoldsOneParityAndNarrowsWithTheNoise() {
        BlackBox box = BlackBox.of(x -> StrictMath.exp(x[0]), new double[1], 1, SEED);
        BlackBox single = BlackBox.of(x -> (float) StrictMath.exp(x[0]), new double[1], 1, SEED);

        MirroredPart odd = Probing.narrow(3).then(Probing.mirror()).apply(box).get();

        Samples rows = odd.series().samples();
        assertThat(rows.target(5, 0)).isCloseTo(Math.sinh(rows.input(5, 0)), within(3e-16));
        // The fifth order, x⁵/120, meets a noise of 10⁻¹⁶ at 1.6·10⁻³, and one of 3·10⁻⁸ at 0.08.
        assertThat(odd.neighborhood().radius()).isBetween(1.6e-4, 1.6e-3);
        assertThat(Probing.narrow(3).apply(single).get().radius()).isBetween(0.008, 0.08);
    }

    @Test
    void theSamplesKeepClearOfAKinkOrAnEdgeNearby() {
        Proxy kink = expand(x -> Math.abs(x[0] - 1e-6) + exponential(x), ORIGIN, 1);
        Proxy edge = expand(x -> Math.sqrt(x[0] + 1e-4) + x[1], ORIGIN, 1);

        assertThat(kink.polynomial().gradient()).containsExactly(new double[] {-0.1, -0.6}, within(1e-7));
        assertThat(edge.polynomial().gradient()).containsExactly(new double[] {50, 1}, within(1e-7));
        assertThat(kink.warnings().appendAll(edge.warnings())).isEmpty();
    }

    @Test
    void aNarrowFeatureIsFoundThoughTheFunctionLevelsOffAroundIt() {
        Proxy peak = expand(x -> StrictMath.exp(-1e6 * x[0] * x[0]), new double[] {5e-4}, 2);
        Proxy ramp = expand(x -> Math.max(-0.01, Math.min(0.01, x[0])), new double[] {0.003}, 2);

        double height = Math.exp(-0.25);
        assertThat(peak.polynomial().derivative(0)).isCloseTo(-1e3 * height, within(1e-6));
        assertThat(peak.polynomial().derivative(0, 0)).isCloseTo(-1e6 * height, within(0.1));
        assertThat(ramp.polynomial().derivatives(0)).containsExactly(new double[] {0.003, 1, 0}, within(1e-9));
        assertThat(peak.warnings().appendAll(ramp.warnings())).isEmpty();
    }

    @Test
    void aFunctionThatIsConstantNearTheCenterHasNoTermsAndDrawsAWarning() {
        Proxy proxy = expand(x -> Math.max(0, x[0] + x[1] - 0.02), ORIGIN, 2);

        assertThat(proxy.polynomial().derivatives(0)).containsOnly(0);
        assertThat(proxy.warnings()).singleElement().asString().contains("constant near the center");
    }

    @ParameterizedTest
    @CsvSource({"1, 0.3, 1e3", "1, 0.77, 1e5", "2, 0.3, 1e4", "3, 0.1, 1e6"})
    void valuesRoundedToDecimalsCountAsNoise(int inputs, double place, double scale) {
        double[] center = new double[inputs];
        Arrays.fill(center, place);

        Proxy proxy = expand(x -> Math.rint(scale * exponential(x)) / scale, center, 2);

        assertThat(proxy.warnings()).isEmpty();
        assertThat(proxy.polynomial().terms(0)).allSatisfy(term -> {
            double error = term.standardError().get();
            assertThat(term.derivative()).isCloseTo(exact(term, center), within(3 * error));
            assertThat(error).isLessThan(Math.sqrt(1 / scale));
        });
    }

    @Test
    void inputsInSinglePrecisionAreNoKink() {
        Proxy proxy = expand(
                x -> (float) StrictMath.sin((float) x[0]) * (float) StrictMath.exp((float) x[1]),
                new double[] {3000.3, 0.2},
                3);

        assertThat(proxy.warnings()).isEmpty();
        assertThat(proxy.polynomial().derivative(0, 1)).isCloseTo(Math.cos(3000.3) * Math.exp(0.2), within(1e-2));
    }

    /** With this seed, a round meets test rows that are nearly all exactly zero. */
    @Test
    void aMinimumWhoseRoundingShowsInFewRowsIsNoDivergence() {
        BlackBox rosenbrock = BlackBox.of(
                x -> (1 - x[0]) * (1 - x[0]) + 100 * (x[1] - x[0] * x[0]) * (x[1] - x[0] * x[0]),
                new double[] {1, 1},
                1,
                Seed.of(6));

        assertThat(Probing.expand(2).apply(rosenbrock).get().polynomial().derivatives(0))
                .containsExactly(new double[] {0, 0, 0, 802, -400, 200}, within(1e-6));
    }

    @Test
    void aKinkOrAJumpAtTheCenterDrawsAWarning() {
        assertThat(Vector.of(
                        expand(x -> 1 + Math.hypot(x[0], x[1]), ORIGIN, 1),
                        expand(x -> x[0] * Math.abs(x[0]) + exponential(x), ORIGIN, 2),
                        expand(x -> Math.floor(x[0]), ORIGIN, 2)))
                .allSatisfy(proxy -> assertThat(proxy.warnings().mkString()).contains("at a kink or a jump"));
    }

    @Test
    void aCurvatureLostInTheRoundingIsZeroWithAnError() {
        Polynomial terms = expand(x -> 1e6 + 1e-14 * x[0] * x[0], ORIGIN, 2).polynomial();

        assertThat(terms.derivative(0, 0)).isZero();
        assertThat(terms.standardError(0, 0).get()).isGreaterThan(2e-14);
    }

    @Test
    void theThreadsChangeNothing() {
        BlackBox box = BlackBox.of(ProbingTest::exponential, ORIGIN, 1, SEED);

        assertThat(Probing.expand(2).apply(box, Context.on(ForkJoinPool.commonPool())))
                .isEqualTo(Probing.expand(2).apply(box));
    }

    @Test
    void whatCannotBeProbedIsRefusedWithItsCause() {
        BlackBox box = BlackBox.of(ProbingTest::exponential, ORIGIN, 1, SEED);
        BlackBox large = BlackBox.of(
                x -> {
                    throw new AssertionError("called");
                },
                new double[100],
                1,
                SEED);
        Seq<MirroredPart> parts = Probing.sample(2).apply(box).get();
        MirroredPart foreign = Probing.sample(1)
                .apply(BlackBox.of(x -> x[0], ORIGIN, 1, SEED))
                .get()
                .head();

        assertThat(refusal(Probing.expand(3).apply(large))).contains("171,800 terms", "100,000");
        assertThat(refusal(Probing.expand(1).apply(BlackBox.of(x -> Math.log(x[0]), ORIGIN, 1, SEED))))
                .contains("-Infinity at the center");
        assertThat(refusal(Probing.expand(1).apply(BlackBox.of(x -> Math.sqrt(x[0]), ORIGIN, 1, SEED))))
                .contains("needs a value on all sides");
        assertThat(refusal(Probing.expand(4)
                        .apply(BlackBox.of(x -> Math.exp(1e90 * x[0]), new double[1], 1e-90, SEED))))
                .contains("order 4", "range of a double");
        assertThat(refusal(Probing.refine().apply(parts.tail()))).contains("[2]");
        assertThat(refusal(Probing.refine().apply(parts.update(0, foreign)))).contains("different black boxes");
        assertThatThrownBy(() -> Probing.expand(9)).hasMessageContaining("order");
        assertThatThrownBy(() -> BlackBox.of(x -> 0, ORIGIN, 0, SEED)).hasMessageContaining("reach of input 0");
        assertThatThrownBy(() -> BlackBox.of(x -> 0, new double[] {1e12}, 1, SEED))
                .hasMessageContaining("rounding");
    }
}
