package io.github.nnpt.ad;

import static io.github.nnpt.ad.Closeness.assertNormwise;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.nnpt.ad.internal.series.Monomials;
import io.vavr.collection.List;
import java.util.SplittableRandom;
import java.util.function.BinaryOperator;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class LawsTest {
    /** Quotients and inverses of order 6 have terms a thousand times their sum. */
    private static final double TOLERANCE = 1e-11;

    record Triple(Jet a, Jet b, Jet c) {}

    private static Arbitrary<Triple> jets(boolean whole) {
        return Combinators.combine(
                        Arbitraries.integers().between(1, 4),
                        Arbitraries.integers().between(1, 6),
                        Arbitraries.longs())
                .as((variables, order, seed) -> {
                    SplittableRandom random = new SplittableRandom(seed);
                    int size = Monomials.of(variables, order).size();
                    List<Jet> jets = List.fill(3, () -> {
                        double[] coefficients = whole
                                ? random.ints(size, -9, 10).asDoubleStream().toArray()
                                : random.doubles(size, -0.3, 0.3).toArray();
                        coefficients[0] = whole ? coefficients[0] : random.nextDouble(0.55, 0.8);
                        return Jet.ofCoefficients(variables, order, coefficients);
                    });
                    return new Triple(jets.get(0), jets.get(1), jets.get(2));
                });
    }

    /** Small whole coefficients, with which ring operations do not round. */
    @Provide
    Arbitrary<Triple> whole() {
        return jets(true).withoutEdgeCases();
    }

    /** Values inside the domain of every function but acosh. */
    @Provide
    Arbitrary<Triple> ordinary() {
        return jets(false).withoutEdgeCases();
    }

    @Property(seed = "31", tries = 100)
    void jetsFormACommutativeRing(@ForAll("whole") Triple jets) {
        Jet a = jets.a();
        Jet b = jets.b();
        Jet c = jets.c();
        assertThat(a.plus(b)).isEqualTo(b.plus(a));
        assertThat(a.plus(b).plus(c)).isEqualTo(a.plus(b.plus(c)));
        assertThat(a.plus(a.constant(0))).isEqualTo(a);
        assertThat(a.plus(a.negate())).isEqualTo(a.constant(0));
        assertThat(a.minus(b)).isEqualTo(a.plus(b.negate()));
        assertThat(a.times(b)).isEqualTo(b.times(a));
        assertThat(a.times(b).times(c)).isEqualTo(a.times(b.times(c)));
        assertThat(a.times(a.constant(1))).isEqualTo(a);
        assertThat(a.times(b.plus(c))).isEqualTo(a.times(b).plus(a.times(c)));
        assertThat(a.pow(3)).isEqualTo(a.times(a).times(a));
    }

    @Property(seed = "32", tries = 60)
    void inversesUndoEachOther(@ForAll("ordinary") Triple jets) {
        Jet a = jets.a();
        List.of(
                        a.exp().log(),
                        a.log().exp(),
                        a.expm1().log1p(),
                        a.times(jets.b()).dividedBy(jets.b()),
                        a.sqrt().square(),
                        a.pow(1.25).pow(0.8),
                        a.sin().asin(),
                        a.cos().acos(),
                        a.tan().atan(),
                        a.sinh().asinh(),
                        a.cosh().acosh(),
                        a.tanh().atanh(),
                        a.sin().atan2(a.cos()),
                        jets.b().sin().times(a).hypot(jets.b().cos().times(a)))
                .forEach(same -> assertNormwise(same, TOLERANCE, a));
    }

    @Property(seed = "33", tries = 60)
    void theChainRuleAndTheProductRuleHold(@ForAll("ordinary") Triple jets) {
        Jet u = jets.a();
        int variable = u.variableCount() - 1;
        int lower = u.order() - 1;
        Jet slope = u.differentiate(variable);
        Functions.<Jet>all().remove("acosh").forEach((name, f) -> {
            double[] outer = Jet.variables(u.order(), u.value())
                    .apply(f)
                    .differentiate(0)
                    .derivatives();
            assertNormwise(
                    f.apply(u).differentiate(variable),
                    TOLERANCE,
                    u.truncate(lower).compose(outer).times(slope));
        });
        Jet v = jets.b();
        assertNormwise(
                u.times(v).differentiate(variable),
                TOLERANCE,
                slope.times(v.truncate(lower)).plus(u.truncate(lower).times(v.differentiate(variable))));
    }

    @Property(seed = "34", tries = 60)
    void truncationCommutesWithEachOperation(@ForAll("ordinary") Triple jets) {
        int lower = jets.a().order() / 2;
        Functions.<Jet>all().forEach((name, f) -> {
            Jet a = name.equals("acosh") ? jets.a().plus(1) : jets.a();
            assertNormwise(f.apply(a).truncate(lower), TOLERANCE, f.apply(a.truncate(lower)));
        });
        List.<BinaryOperator<Jet>>of(
                        Jet::plus,
                        Jet::minus,
                        Jet::times,
                        Jet::dividedBy,
                        Jet::pow,
                        Jet::atan2,
                        Jet::hypot,
                        Jet::remainder,
                        Jet::copySign)
                .forEach(f -> assertNormwise(
                        f.apply(jets.a(), jets.b()).truncate(lower),
                        TOLERANCE,
                        f.apply(jets.a().truncate(lower), jets.b().truncate(lower))));
    }

    @Property(seed = "35", tries = 60)
    void differentiationUndoesIntegration(@ForAll("ordinary") Triple jets) {
        for (int variable = 0; variable < jets.a().variableCount(); variable++) {
            assertNormwise(jets.a().integrate(variable).differentiate(variable), Closeness.ROUNDING, jets.a());
        }
    }

    @Property(seed = "36", tries = 100)
    void aDualIsAJetOfFirstOrder(@ForAll("ordinary") Triple jets) {
        Dual dual = mixture(
                Dual.of(jets.a().value(), jets.a().derivative(0)),
                Dual.of(jets.b().value(), jets.b().derivative(0)));
        Jet jet = mixture(jets.a(), jets.b());
        assertNormwise(new double[] {dual.value(), dual.derivative()}, Closeness.ROUNDING, new double[] {
            jet.value(), jet.derivative(0)
        });
        assertThat(mixture(Scalar.of(jets.a().value()), Scalar.of(jets.b().value()))
                        .value())
                .isEqualTo(jet.value())
                .isEqualTo(dual.value());
    }

    private static <T extends Real<T>> T mixture(T a, T b) {
        return a.pow(b)
                .plus(a.hypot(b).times(b.atan2(a)))
                .minus(a.dividedBy(b).erf())
                .dividedBy(3)
                .times(a.constant(2));
    }
}
