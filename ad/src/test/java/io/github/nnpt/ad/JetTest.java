package io.github.nnpt.ad;

import static io.github.nnpt.ad.Closeness.assertRelative;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.vavr.collection.List;
import java.util.function.BinaryOperator;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class JetTest {
    private static final List<BinaryOperator<Jet>> BINARY = List.of(
            Jet::plus,
            Jet::minus,
            Jet::times,
            Jet::dividedBy,
            Jet::pow,
            Jet::atan2,
            Jet::hypot,
            Jet::remainder,
            Jet::copySign,
            (a, b) -> Jet.linearCombination(new double[] {1, 1}, List.of(a, b)));

    private static void assertRefused(ThrowingCallable call, String... words) {
        assertThatThrownBy(call).isInstanceOf(RefusalException.class).hasMessageContainingAll(words);
    }

    @Test
    void ranksRunByDegreeAndThenByTheHighestVariable() {
        Jet f = Jet.variables(2, 0, 0)
                .apply((x, y) -> x.times(2).plus(y.times(3)).plus(1).square());
        assertThat(f.coefficients()).containsExactly(1, 4, 6, 4, 12, 9);
        assertThat(f.derivatives()).containsExactly(1, 4, 6, 8, 12, 18);
        assertThat(f.coefficient(1, 1)).isEqualTo(9);
        assertThat(f.taylor(1, 2)).isEqualTo(81);
    }

    @Test
    void operandsOfDifferentSizesAreRefusedByEveryOperation() {
        for (BinaryOperator<Jet> operation : BINARY) {
            assertRefused(
                    () -> operation.apply(
                            Jet.variables(3, 1).get(0), Jet.variables(5, 1).get(0)),
                    "order 3",
                    "order 5");
            assertRefused(
                    () -> operation.apply(Jet.constant(2, 3, 1), Jet.constant(4, 3, 1)), "2 variables", "4 variables");
        }
    }

    @Test
    void variablesOfDifferentCallsAreRefusedByEveryOperation() {
        for (BinaryOperator<Jet> operation : BINARY) {
            assertRefused(
                    () -> operation.apply(
                            Jet.variables(2, 1).get(0).sin(),
                            Jet.variables(2, 1).get(0)),
                    "two different differentiations");
        }
    }

    @Test
    void integratesAndDifferentiatesInOneVariable() {
        Jet f = Jet.variables(2, 0, 0)
                .apply((x, y) -> x.times(y).times(6).plus(y.square().times(3)).plus(5));
        assertThat(f.differentiate(1).coefficients()).containsExactly(0, 6, 6);
        assertThat(f.integrate(0))
                .isEqualTo(Jet.variables(3, 0, 0)
                        .apply((x, y) ->
                                x.times(x.times(y).plus(y.square()).times(3).plus(5))));
        assertThat(Jet.constant(1, 1, 3).integrate(0).square().coefficients()).containsExactly(0, 0, 9);
    }

    @Test
    void aLinearCombinationDoesNotCancel() {
        Jet x = Jet.variables(1, 3).get(0);
        assertRelative(
                Jet.linearCombination(new double[] {1e20, 1, -1e20}, List.of(x, x, x))
                        .derivatives(),
                0,
                3,
                1);
    }

    @Test
    void scalesPastTheRangeOfOneFactor() {
        assertThat(Jet.variables(1, 3).get(0).scalb(-1000).scalb(2000).derivatives())
                .containsExactly(0x3p1000, 0x1p1000);
    }

    @Test
    void arraysAreCopiedAtTheBoundary() {
        double[] numbers = {1, 2};
        List<Jet> jets = List.of(Jet.ofCoefficients(1, 1, numbers), Jet.ofDerivatives(1, 1, numbers));
        numbers[1] = 7;
        for (Jet jet : jets) {
            jet.coefficients()[1] = 8;
            jet.derivatives()[1] = 9;
            assertThat(jet.derivatives()).containsExactly(1, 2);
        }
    }

    @Test
    void equalityIsOfSizeAndDerivatives() {
        Jet x = Jet.variables(2, 0).get(0);
        Jet same = Jet.ofDerivatives(1, 2, new double[] {-0.0, 1, 0});
        assertThat(x)
                .isEqualTo(same)
                .hasSameHashCodeAs(same)
                .isNotEqualTo(x.truncate(1))
                .isNotEqualTo(x.sinh().exp());
        Jet geometric = Jet.variables(200, 0).get(0).negate().plus(1).reciprocal();
        assertThat(geometric).isNotEqualTo(geometric.plus(Jet.ofCoefficients(1, 200, lastOf(201))));
    }

    private static double[] lastOf(int size) {
        double[] coefficients = new double[size];
        coefficients[size - 1] = 1;
        return coefficients;
    }

    @Test
    void printsReadablyAndBriefly() {
        assertThat(Jet.variables(2, 2, 3).<Jet>apply((x, y) -> x.times(y)))
                .hasToString("Jet(2 variables at order 2: 6.0, ∂[0] = 3.0, ∂[1] = 2.0, ∂[0, 1] = 1.0)");
        assertThat(Jet.variables(40, 0).get(0).exp().toString())
                .endsWith(", …)")
                .hasSizeLessThan(1500);
        assertThat(Dual.variable(2)).hasToString("Dual(value 2.0, derivative 1.0)");
    }

    @Test
    void badArgumentsGetOneClearMessage() {
        Jet x = Jet.variables(2, 1).get(0);
        assertRefused(() -> x.derivative(0, 0, 0), "order 3", "order 2");
        assertRefused(() -> x.coefficient(1), "index 1");
        assertRefused(() -> x.differentiate(1), "index 1");
        assertRefused(() -> x.integrate(-1), "index -1");
        assertRefused(() -> x.truncate(0).differentiate(0), "order 0");
        assertRefused(() -> x.truncate(3), "cannot be truncated");
        assertRefused(() -> x.compose(1, 2), "from 0 to 2");
        assertRefused(() -> x.root(0), "at least 1");
        assertRefused(() -> x.taylor(1, 2), "2 coordinates");
        assertRefused(() -> Jet.variables(2, 1).get(1), "index 1");
        assertRefused(() -> Jet.variables(2, 1).apply((a, b) -> a), "2 arguments");
        assertRefused(() -> Jet.ofCoefficients(2, 2, new double[5]), "need 6 numbers");
        assertRefused(() -> Jet.linearCombination(new double[2], List.of(x)), "2 weights");
    }
}
