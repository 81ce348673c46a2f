package io.github.nnpt.verify;

import static io.github.nnpt.verify.TaylorAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.nnpt.ad.Activation;
import io.github.nnpt.ad.Jets;
import io.github.nnpt.ad.Layer;
import io.github.nnpt.ad.Mlp;
import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.graphs.Diagrams;
import io.github.nnpt.graphs.Expansion;
import io.github.nnpt.graphs.Forest;
import io.github.nnpt.verify.internal.commons.CommonsMathExpansion;
import io.github.nnpt.verify.internal.comparison.Yardstick;
import io.vavr.collection.List;
import io.vavr.collection.Seq;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The check can fail. */
class PlantedFaultsTest {
    private static final double[] POINT = {0.3, -0.7};

    static Seq<Mlp> networks() {
        return List.of(
                Specimens.gaussian(1, 1, List.of(Activation.GELU), 2, 4, 4, 4, 4, 2),
                Specimens.gaussian(2, 1.5, List.of(Activation.SILU), 2, 32, 32, 32, 32, 32, 32, 32, 32, 32, 1),
                Specimens.gaussian(3, 6, List.of(Activation.TANH), 2, 8, 8, 8, 8, 1));
    }

    @ParameterizedTest
    @MethodSource("networks")
    void eachDroppedDiagramAndEachWrongMultiplicityIsCaught(Mlp network) {
        CrossValidation report = CrossValidation.of(network, POINT, 4);
        Expansion expansion = Diagrams.expand(network, POINT, 4);
        assertThat(report.withCandidate("sound", series(expansion, forest -> 1)))
                .agrees();
        for (Forest planted : List.rangeClosed(1, 4).flatMap(Forest::all)) {
            for (double factor : new double[] {0, 1 + 1.0 / planted.multiplicity()}) {
                Polynomial faulty = series(expansion, forest -> forest.equals(planted) ? factor : 1);
                assertThat(failingOrders(report, faulty))
                        .as("%s times %s", planted, factor)
                        .containsExactly(planted.order());
            }
        }
    }

    /** The paper gives three disconnected vertices Θ(L − 2)/2, and they need Θ(L − 1)/6. */
    @Test
    void papersMisprintIsCaughtInItsFactorAndInItsStep() {
        for (int[] sizes : new int[][] {{2, 3, 1}, {2, 3, 3, 1}}) {
            Mlp network = Specimens.gaussian(4, 1, List.of(Activation.GELU), sizes);
            double printed = network.layers().size() > 2 ? 1.0 / 2 : 0;
            Polynomial faulty = series(
                    Diagrams.expand(network, POINT, 3),
                    forest -> forest.components().size() == 3
                            ? printed / forest.coefficient().doubleValue()
                            : 1);
            assertThat(failingOrders(CrossValidation.of(network, POINT, 3), faulty))
                    .containsExactly(3);
        }
    }

    @Test
    void zeroInPlaceOfASaturatedTailIsCaught() {
        CrossValidation report = CrossValidation.of(Specimens.neuron(Activation.TANH), new double[] {20}, 2);
        Polynomial flat = Polynomial.ofDerivatives(new double[] {20}, 2, new double[][] {{1, 0, 0}});
        assertThat(failingOrders(report, flat)).containsExactly(1, 2);
    }

    @Test
    void smallErrorInAnOrderThatCancelsIsCaught() {
        CrossValidation report = CrossValidation.of(Specimens.odd(), new double[2], 2);
        Polynomial error = Polynomial.ofDerivatives(new double[2], 2, new double[][] {{0, 0, 0, 0, 1e-11, 0}});
        assertThat(failingOrders(report, report.reference().plus(error))).containsExactly(2);
    }

    /** tanh(w·x), whose derivatives are those of tanh times the weights. */
    private static Formula ofTanh(double[] weights, double z) {
        double t = Math.tanh(z);
        double[] tanh = {t, 1 - t * t, -2 * t * (1 - t * t), (1 - t * t) * (6 * t * t - 2)};
        return (output, k) -> Arrays.stream(k).mapToDouble(m -> weights[m]).reduce(tanh[k.length], (a, b) -> a * b);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-4, 1e-30})
    void wrongSignOfASmallTermIsCaught(double small) {
        double[] weights = {1, small};
        CrossValidation report =
                CrossValidation.of(Mlp.of(Layer.of(new double[][] {weights}, Activation.TANH)), POINT, 3);
        Formula right = ofTanh(weights, POINT[0] + small * POINT[1]);
        assertThat(report.withCandidate("right", right)).agrees();
        Formula wrong = (output, k) -> right.derivative(output, k) * (Arrays.equals(k, new int[] {1, 1, 1}) ? -1 : 1);
        assertThatThrownBy(
                        () -> assertThat(report.withCandidate("wrong", wrong)).agrees())
                .hasMessageContainingAll("DISAGREEMENT in wrong: output 0, derivative [1,1,1]", "of its own scale");
    }

    @Test
    void plainFormulaPassesBesideASaturatedNeuron() {
        Mlp network = Mlp.of(
                Layer.of(new double[][] {{1, 0}, {0, 1}}, Activation.TANH),
                Layer.of(new double[][] {{1, 1}}, Activation.IDENTITY));
        for (double far : new double[] {9, 15, 25}) {
            Formula first = ofTanh(new double[] {1, 0}, 0.3);
            Formula second = ofTanh(new double[] {0, 1}, far);
            assertThat(CrossValidation.of(network, new double[] {0.3, far}, 3)
                            .withCandidate("plain", (y, k) -> first.derivative(y, k) + second.derivative(y, k)))
                    .agrees();
        }
    }

    @Test
    void activationThatContradictsItsOwnValuesIsCaught() {
        for (int wrong = 1; wrong <= 4; wrong++) {
            int order = wrong;
            Activation faulty = Activation.of("faulty", x -> {
                double[] derivatives = new double[x.order() + 1];
                Arrays.setAll(derivatives, k -> Math.sin(x.value() + k * Math.PI / 2) * (k == order ? 1.00001 : 1));
                return x.compose(derivatives);
            });
            CrossValidation report = CrossValidation.of(Specimens.neuron(faulty), new double[] {0.7}, 4);
            assertThat(report.comparisons().last().disagreements().head().order())
                    .isEqualTo(order);
            assertThatThrownBy(() -> assertThat(report).agrees())
                    .hasMessageContainingAll("DISAGREEMENT in activation faulty", "layer 0, neuron 0");
        }
    }

    @Test
    void nanIsCaught() {
        CrossValidation report =
                CrossValidation.of(Specimens.odd(), POINT, 1).withCandidate("mine", (output, indices) -> Double.NaN);
        assertThatThrownBy(() -> assertThat(report).agrees()).hasMessageContaining("DISAGREEMENT in mine");
    }

    /** As if our tables took one form of GELU for the other, which jets and diagrams would both believe. */
    @Test
    void faultInOurOwnActivationsIsNotBlamedOnCommonsMath() {
        double[] point = {0.5};
        Polynomial mistaken = Jets.expand(Specimens.neuron(Activation.GELU_TANH), point, 3);
        Yardstick yardstick = new Yardstick(
                mistaken, (term, size, largest) -> Tolerance.DEFAULT.allowance(largest, "the largest term"));
        Comparison comparison =
                new CommonsMathExpansion(Specimens.neuron(Activation.GELU), point, 3).compareWith(yardstick);
        assertThat(comparison.disagreements()).hasSize(4);
    }

    private static Polynomial series(Expansion expansion, ToDoubleFunction<Forest> factor) {
        return expansion
                .shares()
                .foldLeft(
                        expansion.value(),
                        (sum, share) -> sum.plus(share.polynomial().times(factor.applyAsDouble(share.forest()))));
    }

    private static Seq<Integer> failingOrders(CrossValidation report, Polynomial candidate) {
        CrossValidation checked = report.withCandidate("planted", candidate);
        assertThat(checked.agrees()).isFalse();
        return checked.comparisons().last().disagreements().map(Difference::order);
    }
}
