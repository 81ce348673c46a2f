package io.github.nnpt.verify;

import io.github.nnpt.ad.Failure;
import io.github.nnpt.ad.Jets;
import io.github.nnpt.ad.Mlp;
import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.series.Monomials;
import io.github.nnpt.graphs.Diagrams;
import io.github.nnpt.graphs.Expansion;
import io.github.nnpt.graphs.Share;
import io.github.nnpt.verify.internal.commons.CommonsMathExpansion;
import io.github.nnpt.verify.internal.comparison.OwnValues;
import io.github.nnpt.verify.internal.comparison.TermScales;
import io.github.nnpt.verify.internal.comparison.Yardstick;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import java.util.Objects;
import java.util.function.Supplier;

/**
 * Independent derivations of one expansion, each held against the jets. It prints as a report.
 *
 * <ul>
 *   <li><i>diagrams</i>: {@link Expansion#total()};
 *   <li><i>forests</i>: the sum of {@link Expansion#shares()}, which puts each multiplicity to the test;
 *   <li><i>Commons Math</i>: DerivativeStructure, with activations built from its own primitives.
 * </ul>
 *
 * <p>A user's activation is held to its own values by difference quotients, and joins the comparisons if it fails.
 *
 * <p>Each term may be off by 10⁻¹¹ of its own scale, which is the measured size of what adds up to it. It never gets
 * more than its order: 10⁻¹¹ of the largest term or, where terms cancel, the effect of relative errors of 10⁻¹³ in all
 * weights and activations. No tolerance is below 10⁻³⁰⁰, where doubles run out.
 */
public final class CrossValidation {
    private final Yardstick yardstick;
    private final Seq<Comparison> comparisons;
    private final Seq<Omission> omissions;

    private CrossValidation(Yardstick yardstick, Seq<Comparison> comparisons, Seq<Omission> omissions) {
        this.yardstick = yardstick;
        this.comparisons = comparisons;
        this.omissions = omissions;
    }

    /**
     * Runs all derivations. Jets and diagrams always take part; the others are left out where they cannot follow.
     *
     * @throws io.github.nnpt.ad.RefusalException if jets or diagrams refuse, or if either overflows
     */
    public static CrossValidation of(Mlp network, double[] point, int order) {
        Expansion expansion = Diagrams.expand(network, point, order);
        Polynomial jets = Jets.expand(network, point, order);
        requireFinite("jets", jets);
        requireFinite("diagrams", expansion.total());
        Yardstick yardstick = new Yardstick(jets, new TermScales(network, jets));
        Seq<Either<Omission, Comparison>> outcomes = Vector.of(
                Either.right(yardstick.compare("diagrams", expansion.total())),
                attempt("forests", () -> yardstick.compare("forests", sumOfShares(expansion))),
                attempt(
                        CommonsMathExpansion.NAME,
                        () -> new CommonsMathExpansion(network, point, order).compareWith(yardstick)));
        return new CrossValidation(
                yardstick,
                outcomes.flatMap(Either::toOption)
                        .appendAll(OwnValues.of(network, point, order).reject(Comparison::agrees)),
                outcomes.flatMap(outcome -> outcome.swap().toOption()));
    }

    private static void requireFinite(String name, Polynomial result) {
        for (int order : Yardstick.firstOverflow(result)) {
            throw Require.refusal(
                    "the %s overflow at order %d, so they cannot be compared; ask for a lower order", name, order);
        }
    }

    private static Either<Omission, Comparison> attempt(String name, Supplier<Comparison> derivation) {
        return Failure.<Comparison>catching(derivation).mapLeft(failure -> new Omission(name, failure.message()));
    }

    private static Polynomial sumOfShares(Expansion expansion) {
        Polynomial sum = expansion.shares().map(Share::polynomial).foldLeft(expansion.value(), Polynomial::plus);
        return Yardstick.finite(sum);
    }

    /** This report with a user's own result in it, which must have the same center, order and outputs. */
    public CrossValidation withCandidate(String name, Polynomial candidate) {
        for (String misfit : yardstick.misfit(candidate)) {
            throw Require.refusal("the candidate %s %s", name, misfit);
        }
        return new CrossValidation(yardstick, comparisons.append(yardstick.compare(name, candidate)), omissions);
    }

    /** This report with a user's own formula in it, which is asked for every derivative up to the order. */
    public CrossValidation withCandidate(String name, Formula formula) {
        Polynomial jets = reference();
        Monomials monomials = Monomials.of(jets.inputs(), jets.order());
        double[][] derivatives = new double[jets.outputs()][monomials.size()];
        monomials.forEach((rank, indices) -> {
            for (int output = 0; output < derivatives.length; output++) {
                derivatives[output][rank] = formula.derivative(output, indices.clone());
            }
        });
        return withCandidate(name, Polynomial.ofDerivatives(jets.center(), jets.order(), derivatives));
    }

    /** Whether every derivation that took part is within the tolerance at every order. */
    public boolean agrees() {
        return comparisons.forAll(Comparison::agrees);
    }

    /** The expansion by jets. */
    public Polynomial reference() {
        return yardstick.reference();
    }

    public Seq<Comparison> comparisons() {
        return comparisons;
    }

    public Seq<Omission> omissions() {
        return omissions;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof CrossValidation that
                && reference().equals(that.reference())
                && comparisons.equals(that.comparisons)
                && omissions.equals(that.omissions);
    }

    @Override
    public int hashCode() {
        return Objects.hash(comparisons, omissions);
    }

    /** A table of the worst difference at each order, what was left out, and the verdict. */
    @Override
    public String toString() {
        return ReportText.of(this);
    }
}
