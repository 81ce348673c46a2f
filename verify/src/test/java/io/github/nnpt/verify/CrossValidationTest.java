package io.github.nnpt.verify;

import static io.github.nnpt.verify.TaylorAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.nnpt.ad.Activation;
import io.github.nnpt.ad.Jet;
import io.github.nnpt.ad.Layer;
import io.github.nnpt.ad.Mlp;
import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.ad.RefusalException;
import io.vavr.collection.List;
import java.util.function.UnaryOperator;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** Sound expansions raise no alarm, and what is left out is named. {@link PlantedFaultsTest} has the other side. */
class CrossValidationTest {
    private static final double[] POINT = {0.3, -0.7};

    @Property(seed = "21", tries = 40, edgeCases = EdgeCasesMode.NONE)
    void allDerivationsAgreeOnDeepAndSaturatedNetworks(
            @ForAll long seed,
            @ForAll @IntRange(min = 0, max = 9) int hidden,
            @ForAll @IntRange(min = 1, max = 12) int gain) {
        int[] sizes = List.fill(hidden, 4)
                .prepend(2)
                .append(2)
                .toJavaStream()
                .mapToInt(size -> size)
                .toArray();
        Mlp network = Specimens.gaussian(seed, gain, Activation.builtIn().remove(Activation.EXP), sizes);
        assertComplete(CrossValidation.of(network, POINT, 4));
    }

    @Test
    void commonsMathFollowsEachActivationIntoItsTails() {
        for (Activation activation : Activation.builtIn()) {
            for (double x : new double[] {-400, -37.5, -10, -1, -1e-9, 0.6584789484624084, 2.5, 20, 40, 400}) {
                assertComplete(CrossValidation.of(Specimens.neuron(activation), new double[] {x}, 5));
            }
        }
    }

    @Test
    void hermiteNeuronsHaveTheirTabulatedValuesAndAgreeWithCommonsMath() {
        List<Activation> all = List.rangeClosed(2, 8)
                .map(degree -> Activation.named("hermite-" + degree).get());

        assertThat(all.map(activation -> activation.apply(2.0)))
                .containsExactly(3.0, 2.0, -5.0, -18.0, -11.0, 86.0, 249.0);
        all.forEach(
                activation -> assertComplete(CrossValidation.of(Specimens.neuron(activation), new double[] {-1.3}, 9)));
    }

    @Test
    void ordersThatVanishOrCancelRaiseNoAlarm() {
        for (Activation activation : Activation.builtIn().removeAll(List.of(Activation.RELU, Activation.ELU))) {
            assertComplete(CrossValidation.of(Specimens.neuron(activation), new double[1], 6));
        }
        assertComplete(CrossValidation.of(Specimens.gaussian(1, 2, List.of(Activation.RELU), 2, 8, 8, 1), POINT, 3));

        CrossValidation odd = CrossValidation.of(Specimens.odd(), new double[2], 4);
        assertComplete(odd);
        Difference second = odd.comparisons().head().worst().get(2);
        assertThat(second.reason()).startsWith("terms cancel");
        assertThat(second.tolerance()).isBetween(1e-16, 1e-12);
    }

    @Test
    void userDefinedActivationLeavesCommonsMathOut() {
        assertLeftOut(Specimens.neuron(Activation.of("arctangent", x -> x.atan())), 0.5, 3, "activation arctangent");
    }

    @Test
    void soundActivationsAgreeWithTheirOwnValues() {
        List<UnaryOperator<Jet>> functions = List.of(
                x -> x.plus(x.sin().square()),
                x -> x.times(3000).sin(),
                x -> x.exp().plus(1).log(),
                x -> x.square().times(-1e4).exp(),
                x -> x.value() >= 0 ? x : x.times(0.1),
                x -> x.plus(1e6).minus(1e6).tanh(),
                x -> x.plus(50.001).sqrt(),
                x -> x.pow(3),
                x -> x.constant(0));
        for (UnaryOperator<Jet> function : functions) {
            for (double x : new double[] {-50, -7.3, -1e-9, 0, 0.011, 0.5, 21, 300}) {
                assertThat(CrossValidation.of(Specimens.neuron(Activation.of("mine", function)), new double[] {x}, 5))
                        .as("function %d at %s", functions.indexOf(function), x)
                        .agrees();
            }
        }
    }

    @Test
    void sizeLeavesCommonsMathOut() {
        Mlp wide = Specimens.gaussian(1, 1, List.of(Activation.TANH), 1000, 2, 1);
        assertThat(CrossValidation.of(wide, new double[1000], 1)
                        .omissions()
                        .single()
                        .toString())
                .startsWith("Commons Math left out: it would need about")
                .endsWith("table entries, and the limit is 6e+07");
        assertLeftOut(Specimens.neuron(Activation.SIN), 0.5, 17, "order 17 is above its limit of 16");
    }

    @Test
    void itsOwnFaultsLeaveCommonsMathOut() {
        assertLeftOut(Specimens.neuron(Activation.SIGMOID), -0.1, 14, "its own rounding moves it by");
        assertLeftOut(Specimens.neuron(Activation.GELU_TANH), 1e200, 3, "overflow or NaN");
        Mlp nearKink = Mlp.of(Layer.of(new double[][] {{0.1 + 0.2}}, new double[] {-0.3}, Activation.RELU));
        assertLeftOut(nearKink, 1, 1, "layer 0, neuron 0 is within rounding of its kink");
    }

    @Test
    void highOrderLeavesTheForestsOut() {
        CrossValidation report =
                CrossValidation.of(Specimens.gaussian(2, 1, List.of(Activation.TANH), 2, 3, 3, 1), POINT, 24);
        assertThat(report).agrees();
        assertThat(report.omissions().map(Omission::name)).containsExactly("forests", "Commons Math");
        assertThat(report.toString()).endsWith("OK: jets and diagrams agree to order 24.");
    }

    @Test
    void reportNamesTheWorstTermAndTheReasonOfItsTolerance() {
        CrossValidation report = CrossValidation.of(Specimens.neuron(Activation.EXP), new double[1], 1)
                .withCandidate("mine", (output, indices) -> indices.length == 0 ? 1 : 1.5);
        assertThat(report.toString()).isEqualTo("""
                against jets  order  worst difference  output  term        tolerance
                diagrams      0      0                 0       []    ok    1e-11 (1e-11 of the largest term)
                diagrams      1      0                 0       [0]   ok    1e-11 (1e-11 of the largest term)
                forests       0      0                 0       []    ok    1e-11 (1e-11 of the largest term)
                forests       1      0                 0       [0]   ok    1e-11 (1e-11 of the largest term)
                Commons Math  0      0                 0       []    ok    1e-11 (1e-11 of the largest term)
                Commons Math  1      0                 0       [0]   ok    1e-11 (1e-11 of the largest term)
                mine          0      0                 0       []    ok    1e-11 (1e-11 of the largest term)
                mine          1      5e-01             0       [0]   FAIL  1e-11 (1e-11 of the largest term)

                DISAGREEMENT in mine: output 0, derivative [0] is 1.5, expected 1.0; the difference is 5e-01 and \
                the tolerance 1e-11 (1e-11 of the largest term).""");
    }

    @Test
    void whatCannotBeComparedIsRefused() {
        CrossValidation report = CrossValidation.of(Specimens.odd(), POINT, 2);
        assertThat(report).isEqualTo(CrossValidation.of(Specimens.odd(), POINT, 2));
        assertThatThrownBy(() -> report.withCandidate("mine", Polynomial.zero(POINT, 1, 1)))
                .isInstanceOf(RefusalException.class)
                .hasMessageContainingAll("mine has order 1", "expected order 2");
        Mlp steep = Mlp.of(Layer.of(new double[][] {{1e200}}, Activation.EXP));
        assertThatThrownBy(() -> CrossValidation.of(steep, new double[1], 3))
                .hasMessageContaining("overflow at order 2");
    }

    private static void assertComplete(CrossValidation report) {
        assertThat(report).agrees();
        assertThat(report.omissions()).isEmpty();
    }

    private static void assertLeftOut(Mlp network, double x, int order, String reason) {
        CrossValidation report = CrossValidation.of(network, new double[] {x}, order);
        assertThat(report).agrees();
        assertThat(report.comparisons().map(Comparison::name)).doesNotContain("Commons Math");
        assertThat(report.toString()).contains("Commons Math left out: ", reason);
    }
}
