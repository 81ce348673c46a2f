package io.github.nnpt.verify;

import static io.github.nnpt.verify.TaylorAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.nnpt.ad.Dual;
import io.github.nnpt.ad.Jet;
import io.github.nnpt.ad.Polynomial;
import org.junit.jupiter.api.Test;

class TaylorAssertionsTest {
    private static final double[] CENTER = {1, 2};
    private static final double[] LARGE = {1e9, 1e9, 1e9};

    @Test
    void standsBesideAssertJsOwnEntryPoint() {
        Jet x = Jet.variables(5, 0.7).get(0);
        assertThat(x.times(2).sin()).agreesWith(x.sin().times(x.cos()).times(2)).isNotEqualTo(x);
        assertThat(Dual.variable(3).exp().log()).agreesWith(Dual.of(3, 1));
        assertThat(x.order()).isEqualTo(5);
    }

    @Test
    void failureNamesTheOutputTheIndicesBothValuesAndTheTolerance() {
        assertThatThrownBy(() ->
                        assertThat(withSecondOutput(1, 4, 2.000001)).as("mine").agreesWith(withSecondOutput(1, 4, 2)))
                .isInstanceOf(AssertionError.class)
                .hasMessageContainingAll(
                        "[mine]",
                        "output 1, derivative [1] is 2.000001, expected 2.0",
                        "tolerance 4e-11 (1e-11 of the largest term)");
    }

    @Test
    void toleranceCanBeSet() {
        assertThat(withSecondOutput(1, 4, 2.000001)).agreesWith(withSecondOutput(1, 4, 2), Tolerance.relative(1e-6));
        assertThat(Dual.of(1, 1e-17)).agreesWith(Dual.of(1, 0), Tolerance.DEFAULT.orAbsolute(1e-16));
        assertThatThrownBy(() -> assertThat(Dual.of(1, 0)).agreesWith(Dual.of(1, 1e-17)))
                .isInstanceOf(AssertionError.class);
        assertThatThrownBy(() -> Tolerance.relative(Double.NaN)).hasMessageContaining("finite");
    }

    @Test
    void eachTermCanBeHeldToItsOwnSize() {
        assertThat(withSecondOutput(1, 4, 1e-13)).agreesWith(withSecondOutput(1, 4, -1e-13));
        assertThat(withSecondOutput(1, 4, 1e-13 + 1e-26)).agreesInEachTermWith(withSecondOutput(1, 4, 1e-13));
        assertThatThrownBy(() ->
                        assertThat(withSecondOutput(1, 4, 1e-13)).agreesInEachTermWith(withSecondOutput(1, 4, -1e-13)))
                .hasMessageContainingAll("output 1, derivative [1]", "of its own size");
    }

    @Test
    void ownDerivativesAreHeldToThePreciseMode() {
        double e = Math.exp(-40);
        FunctionAssert f = TaylorAssertions.assertThatFunction(
                x -> x.get(0).times(x.get(1).exp().plus(1)), 3, -40);
        f.hasGradient(1, 3 * e).hasHessian(new double[][] {{0, e}, {e, 3 * e}});
        f.within(Tolerance.DEFAULT.orAbsolute(1e-16)).hasGradient(1, 0);
        assertThatThrownBy(() -> f.hasGradient(1.0001, 0))
                .hasMessageContainingAll("2 are wrong", "derivative [1] is 0.0");
        assertThatThrownBy(() -> f.hasHessian(new double[][] {{0, e}, {-e, 3 * e}}))
                .hasMessageContaining("derivative [0,1]");
        assertThatThrownBy(() -> f.hasGradient(1, Double.NaN)).hasMessageContaining("is NaN");
        assertThatThrownBy(() -> f.hasGradient(1)).hasMessageContaining("gradient of length 2");
    }

    @Test
    void aDerivativeNearItsZeroHasTheErrorOfThePoint() {
        FunctionAssert f = TaylorAssertions.assertThatFunction(x -> x.head().sin(), Math.PI);
        f.hasDerivatives(5, (output, k) -> Math.sin(Math.PI + k.length * Math.PI / 2));
        assertThatThrownBy(() -> f.hasDerivatives(0, (output, k) -> 1e-12)).hasMessageContaining("in the point");
    }

    @Test
    void digitsAreCountedForTheOrderAndForItsWorstTerm() {
        CorrectDigits digits = CorrectDigits.of(withSecondOutput(1, 4, 1.0002e-8), withSecondOutput(1, 4, 1e-8));
        assertThat(new int[] {digits.ofOrder(0), digits.ofOrder(1), digits.ofWorstTerm(1)})
                .containsExactly(16, 12, 3);
        assertThat(CorrectDigits.of(withSecondOutput(1, 2e-15, 0), withSecondOutput(1, 0, 0))
                        .ofWorstTerm(1))
                .isEqualTo(14);
        assertThat(CorrectDigits.of(withSecondOutput(1, Double.NaN, 0), withSecondOutput(1, 1, 0))
                        .ofOrder(1))
                .isZero();
    }

    @Test
    void whatIsNotFiniteNeverAgrees() {
        Tolerance lavish = new Tolerance(1e300, 1e300);
        for (double bad : new double[] {Double.NaN, Double.POSITIVE_INFINITY}) {
            Polynomial spoilt = withSecondOutput(1, 4, bad);
            Polynomial sound = withSecondOutput(1, 5, 2);
            assertThatThrownBy(() -> assertThat(spoilt).agreesWith(spoilt, lavish))
                    .hasMessageContaining("is " + bad);
            assertThatThrownBy(() -> assertThat(spoilt).agreesWith(sound, lavish))
                    .hasMessageContaining("is " + bad);
            assertThatThrownBy(() -> assertThat(sound).agreesWith(spoilt, lavish))
                    .hasMessageContaining("expected " + bad);
        }
    }

    @Test
    void differentFramesNeverAgree() {
        Polynomial zero = Polynomial.zero(CENTER, 2, 1);
        assertThatThrownBy(() -> assertThat(zero).agreesWith(zero.truncate(1)))
                .hasMessageContaining("expected order 1");
        assertThatThrownBy(() -> assertThat(zero).agreesWith(Polynomial.zero(new double[2], 2, 1)))
                .hasMessageContainingAll("[1.0, 2.0]", "[0.0, 0.0]");
        assertThatThrownBy(() -> assertThat(Jet.constant(1, 2, 0)).agreesWith(Jet.constant(2, 2, 0)))
                .isInstanceOf(AssertionError.class);
    }

    /** The first output is so large that it would hide any error of the second, if they shared a tolerance. */
    private static Polynomial withSecondOutput(double... derivatives) {
        return Polynomial.ofDerivatives(CENTER, 1, new double[][] {LARGE, derivatives});
    }
}
