package io.github.nnpt.verify;

import static io.github.nnpt.verify.TaylorAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.nnpt.ad.Activation;
import io.github.nnpt.ad.Jets;
import io.github.nnpt.ad.Mlp;
import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.graphs.Diagrams;
import io.github.nnpt.graphs.Expansion;
import io.github.nnpt.graphs.Forest;
import io.github.nnpt.verify.internal.commons.CommonsMathExpansion;
import io.github.nnpt.verify.internal.comparison.Yardstick;
import io.vavr.collection.List;
import io.vavr.collection.Seq;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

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
        Yardstick yardstick = new Yardstick(mistaken, (output, order, largest) -> Tolerance.DEFAULT.allowance(largest));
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
