package io.github.nnpt.ad;

import static io.github.nnpt.ad.Closeness.ROUNDING;
import static io.github.nnpt.ad.Closeness.assertRelative;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.vavr.collection.List;
import io.vavr.collection.Seq;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class DerivativesTest {
    private static <T extends Real<T>> T rosenbrock(Seq<T> x) {
        return x.get(0)
                .minus(1)
                .square()
                .plus(x.get(1).minus(x.get(0).square()).square().times(100));
    }

    @Test
    void oneFunctionRunsOnDoublesDualsAndJets() {
        assertThat(rosenbrock(List.of(Scalar.of(2), Scalar.of(3))).value()).isEqualTo(101);
        assertThat(Derivatives.derivative(x -> rosenbrock(List.of(x, x.constant(3))), 2))
                .isEqualTo(802);
        assertThat(Derivatives.gradient(DerivativesTest::rosenbrock, 2, 3)).containsExactly(802, -200);
        assertThat(Derivatives.hessian(DerivativesTest::rosenbrock, 2, 3))
                .isDeepEqualTo(new double[][] {{3602, -800}, {-800, 200}});
    }

    @Test
    void theTaylorPolynomialOfAQuarticIsTheQuartic() {
        assertThat(Derivatives.taylor(DerivativesTest::rosenbrock, new double[] {2, 3}, 4)
                        .evaluate(-1, 2))
                .containsExactly(104);
    }

    @Test
    void aJacobianHasARowForEachOutput() {
        assertThat(Derivatives.jacobian(
                        x -> List.of(
                                x.get(0).times(x.get(1)), x.get(1), x.get(0).constant(4)),
                        2,
                        3))
                .isDeepEqualTo(new double[][] {{3, 2}, {0, 1}, {0, 0}});
    }

    @Test
    void aDirectionalExpansionHasOneVariable() {
        // (1 + t)² + 100(−1 − 5t − t²)²
        Jet line = Derivatives.along(DerivativesTest::rosenbrock, new double[] {2, 3}, new double[] {1, -1}, 5);
        assertRelative(line.coefficients(), 0, 101, 1002, 2701, 1000, 100, 0);
    }

    @Test
    void nestedDifferentiationCannotConfuseItsPerturbations() {
        List<ThrowingCallable> confusions = List.of(
                () -> Derivatives.derivative(x -> x.times(Derivatives.derivative(y -> x.plus(y), 1)), 1),
                () -> Derivatives.derivative(x -> x.times(Derivatives.derivative(y -> x, 1)), 1),
                () -> Derivatives.gradient(
                        x -> x.head().times(Derivatives.gradient(y -> x.head().plus(y.head()), 1)[0]), 1),
                () -> Derivatives.gradient(x -> x.head().times(Derivatives.jacobian(y -> x, 1)[0][0]), 1),
                () -> Dual.variable(1).plus(Dual.variable(1)),
                () -> Jet.variables(1, 1).apply(x -> x.apply(Activation.of("shifted", y -> y.plus(x)))));
        for (ThrowingCallable confusion : confusions) {
            assertThatThrownBy(confusion)
                    .isInstanceOf(RefusalException.class)
                    .hasMessageContaining("two different differentiations");
        }
    }

    @Test
    void nestingThatSharesNoVariableWorks() {
        assertThat(Derivatives.derivative(x -> x.times(Derivatives.derivative(y -> y.plus(x.constant(5)), 1)), 1))
                .isEqualTo(1);
    }

    @Test
    void aUsersActivationHasValuesAndDerivatives() {
        Activation softsign = Activation.of("softsign", x -> x.dividedBy(x.abs().plus(1)));
        assertThat(softsign.apply(-1)).isEqualTo(-0.5);
        assertRelative(softsign.derivatives(1, 3), ROUNDING, 0.5, 0.25, -0.25, 0.375);
        assertThat(Dual.of(1, 4).apply(softsign)).isEqualTo(Dual.of(0.5, 1));
        assertThat(softsign.isPiecewiseLinear()).isFalse();
    }

    @Test
    void aUsersActivationCannotPassForABuiltInOne() {
        assertThatThrownBy(() -> Activation.of("tanh", Jet::sin)).hasMessageContaining("built-in");
        assertThat(Activation.named("gelu-tanh")).containsExactly(Activation.GELU_TANH);
        assertThat(Activation.named("softsign")).isEmpty();
    }
}
