package io.github.nnpt.ad;

import static io.github.nnpt.ad.Closeness.assertNormwise;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.vavr.collection.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.analysis.differentiation.DSCompiler;
import org.apache.commons.math3.analysis.differentiation.DerivativeStructure;
import org.junit.jupiter.api.Test;

/** At ordinary points Commons Math is an independent oracle. */
class CommonsMathAgreementTest {
    /** Both sides round in every term of Faà di Bruno's formula. */
    private static final double TOLERANCE = 1e-12;

    private static DerivativeStructure structure(SplittableRandom random, int variables, int order) {
        double[] derivatives = random.doubles(
                        DSCompiler.getCompiler(variables, order).getSize(), -1, 1)
                .toArray();
        derivatives[0] = random.nextDouble(0.2, 0.8);
        return new DerivativeStructure(variables, order, derivatives);
    }

    private static void assertAgrees(Jet actual, DerivativeStructure expected) {
        assertNormwise(
                DerivativeStructures.fromJet(actual).getAllDerivatives(), TOLERANCE, expected.getAllDerivatives());
    }

    @Property(seed = "21", tries = 60)
    void functionsOfOneArgumentAgree(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 4) int variables,
            @ForAll @IntRange(max = 5) int order) {
        SplittableRandom random = new SplittableRandom(seed);
        DerivativeStructure s = structure(random, variables, order);
        Jet x = DerivativeStructures.toJet(s);
        assertAgrees(x.reciprocal(), s.reciprocal());
        assertAgrees(x.sqrt(), s.sqrt());
        assertAgrees(x.cbrt(), s.cbrt());
        assertAgrees(x.root(5), s.rootN(5));
        assertAgrees(x.negate().root(5), s.rootN(5).negate());
        assertAgrees(x.pow(4), s.pow(4));
        assertAgrees(x.negate().pow(-3), s.negate().pow(-3));
        assertAgrees(x.pow(1.7), s.pow(1.7));
        assertAgrees(x.constant(3).pow(x), DerivativeStructure.pow(3, s));
        assertAgrees(x.exp(), s.exp());
        assertAgrees(x.expm1(), s.expm1());
        assertAgrees(x.log(), s.log());
        assertAgrees(x.log1p(), s.log1p());
        assertAgrees(x.log10(), s.log10());
        assertAgrees(x.sin(), s.sin());
        assertAgrees(x.cos(), s.cos());
        assertAgrees(x.tan(), s.tan());
        assertAgrees(x.asin(), s.asin());
        assertAgrees(x.acos(), s.acos());
        assertAgrees(x.times(5).atan(), s.multiply(5).atan());
        assertAgrees(x.sinh(), s.sinh());
        assertAgrees(x.cosh(), s.cosh());
        assertAgrees(x.tanh(), s.tanh());
        assertAgrees(x.times(5).asinh(), s.multiply(5).asinh());
        assertAgrees(x.plus(1.5).acosh(), s.add(1.5).acosh());
        assertAgrees(x.atanh(), s.atanh());
        assertAgrees(x.negate().abs(), s.negate().abs());
        assertAgrees(x.times(9).floor(), s.multiply(9).floor());
        assertAgrees(x.times(9).ceil(), s.multiply(9).ceil());
        assertAgrees(x.times(9).rint(), s.multiply(9).rint());
        assertAgrees(x.minus(0.5).signum(), s.subtract(0.5).signum());
        assertAgrees(x.scalb(-7), s.scalb(-7));
        assertAgrees(x.toDegrees(), s.toDegrees());
        assertAgrees(x.toRadians(), s.toRadians());
        double[] given = random.doubles(order + 1, -1, 1).toArray();
        assertAgrees(x.compose(given), s.compose(given));
        double[] offsets = random.doubles(variables, 0, 0.02).toArray();
        assertNormwise(new double[] {x.taylor(offsets)}, TOLERANCE, new double[] {s.taylor(offsets)});
    }

    @Property(seed = "22", tries = 60)
    void functionsOfTwoArgumentsAgree(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 4) int variables,
            @ForAll @IntRange(max = 5) int order) {
        SplittableRandom random = new SplittableRandom(seed);
        DerivativeStructure s = structure(random, variables, order);
        DerivativeStructure t = structure(random, variables, order).multiply(random.nextBoolean() ? 1 : -1);
        Jet x = DerivativeStructures.toJet(s);
        Jet y = DerivativeStructures.toJet(t);
        assertAgrees(x.plus(y), s.add(t));
        assertAgrees(x.minus(y), s.subtract(t));
        assertAgrees(x.times(y), s.multiply(t));
        assertAgrees(x.dividedBy(y), s.divide(t));
        assertAgrees(x.pow(y), s.pow(t));
        assertAgrees(x.hypot(y), s.hypot(t));
        assertAgrees(x.atan2(y), s.atan2(t));
        assertAgrees(y.atan2(x.negate()), t.atan2(s.negate()));
        assertAgrees(x.copySign(y), s.copySign(t));
        assertAgrees(x.times(9).remainder(y), s.multiply(9).remainder(t));
        assertAgrees(Jet.linearCombination(new double[] {2, -3}, List.of(x, y)), s.linearCombination(2, s, -3, t));
    }

    @Property(seed = "23", tries = 60)
    void conversionLosesNothingEitherWay(
            @ForAll long seed, @ForAll @IntRange(max = 4) int variables, @ForAll @IntRange(max = 7) int order) {
        DerivativeStructure structure = structure(new SplittableRandom(seed), variables, order);
        Jet jet = DerivativeStructures.toJet(structure);
        assertThat(DerivativeStructures.fromJet(jet).getAllDerivatives()).isEqualTo(structure.getAllDerivatives());
        Jet computed = jet.sin();
        assertThat(DerivativeStructures.toJet(DerivativeStructures.fromJet(computed)))
                .isEqualTo(computed)
                .hasSameHashCodeAs(computed);
    }

    @Test
    void conversionPutsEachDerivativeInItsPlace() {
        Jet jet = Jet.variables(3, 2, 3, 5)
                .apply((x, y, z) -> x.square().times(z).plus(y.pow(3).times(7)));
        DerivativeStructure structure = DerivativeStructures.fromJet(jet);
        assertThat(structure.getPartialDerivative(2, 0, 1)).isEqualTo(2);
        assertThat(structure.getPartialDerivative(0, 2, 0)).isEqualTo(126);
        assertThat(structure.getPartialDerivative(1, 0, 0)).isEqualTo(20);
    }

    @Test
    void aJetThatWouldBeLostIsRefused() {
        Jet geometric = Jet.variables(200, 0).apply(x -> x.negate().plus(1).reciprocal());
        assertThatThrownBy(() -> DerivativeStructures.fromJet(geometric)).hasMessageContaining("order 171");
    }
}
