package io.github.nnpt.verify;

import io.github.nnpt.ad.Failure;
import io.github.nnpt.ad.Jet;
import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.ad.Precise;
import io.github.nnpt.ad.internal.series.Monomials;
import io.github.nnpt.verify.internal.comparison.Allowance;
import io.github.nnpt.verify.internal.comparison.Yardstick;
import io.vavr.Lazy;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.Function;
import org.assertj.core.api.AbstractObjectAssert;

/**
 * Holds a user's own derivatives to those that {@link Precise} takes of a function. Each may be off by 10⁻¹¹ of its own
 * size or, near one of its zeros, by the effect of a relative error of 10⁻¹⁴ in the point. A failure names the worst term.
 */
public final class FunctionAssert extends AbstractObjectAssert<FunctionAssert, Function<Seq<Jet>, Jet>> {
    /** A few dozen roundings of an argument. */
    private static final double SHIFT = 1e-14;

    private final double[] point;
    private final Tolerance tolerance;

    FunctionAssert(Function<Seq<Jet>, Jet> function, double[] point, Tolerance tolerance) {
        super(function, FunctionAssert.class);
        this.point = point.clone();
        this.tolerance = tolerance;
    }

    /** The same with other bounds, of which the relative one is a share of each term's own size. */
    public FunctionAssert within(Tolerance other) {
        return new FunctionAssert(actual, point, other).as("%s", descriptionText());
    }

    public FunctionAssert hasGradient(double... gradient) {
        requireLength("gradient", gradient.length);
        return has(1, 1, (output, k) -> gradient[k[0]]);
    }

    /** Both triangles are checked. */
    public FunctionAssert hasHessian(double[][] hessian) {
        requireLength("Hessian", hessian.length);
        for (double[] row : hessian) {
            requireLength("row of the Hessian", row.length);
        }
        return has(2, 2, (output, k) -> hessian[k[0]][k[1]]).has(2, 2, (output, k) -> hessian[k[1]][k[0]]);
    }

    /** The formula is asked for the value and every derivative up to the order, of output 0. */
    public FunctionAssert hasDerivatives(int order, Formula formula) {
        return has(0, order, formula);
    }

    private void requireLength(String what, int length) {
        if (length != point.length) {
            throw failure("Expecting a %s of length %d, but it has %d", what, point.length, length);
        }
    }

    private FunctionAssert has(int lowest, int order, Formula formula) {
        isNotNull();
        Polynomial precise = Precise.taylor(actual, point, order);
        Lazy<Option<Polynomial>> higher =
                Lazy.of(() -> Failure.<Polynomial>catching(() -> Precise.taylor(actual, point, order + 1))
                        .toOption());
        Monomials monomials = Monomials.of(point.length, order);
        Seq<Difference> misses = Vector.range(monomials.start(lowest), monomials.size())
                .map(monomials::indices)
                .map(indices -> difference(indices, formula.derivative(0, indices.clone()), precise, higher))
                .reject(Difference::agrees);
        for (Difference worst : misses.maxBy(Comparator.comparingDouble(Yardstick::severity))) {
            throw failure(
                    "Expecting the derivatives at %s, but %d %s wrong. The worst:%n  %s",
                    Arrays.toString(point), misses.size(), misses.size() == 1 ? "is" : "are", worst);
        }
        return this;
    }

    private Difference difference(int[] indices, double mine, Polynomial precise, Lazy<Option<Polynomial>> higher) {
        double right = precise.derivative(indices);
        Allowance allowance = tolerance.allowance(Math.abs(right), "its own size");
        if (Math.abs(mine - right) > allowance.size()) {
            double slope = higher.get().map(next -> slope(next, indices)).getOrElse(0.0);
            allowance =
                    allowance.or(new Allowance(SHIFT * slope, "effect of " + Allowance.brief(SHIFT) + " in the point"));
        }
        return new Difference(0, Vector.ofAll(indices), mine, right, allowance.size(), allowance.reason());
    }

    /** Σ |xₖ·∂ₖ| of a derivative. */
    private double slope(Polynomial higher, int[] indices) {
        int[] raised = Arrays.copyOf(indices, indices.length + 1);
        double sum = 0;
        for (int k = 0; k < point.length; k++) {
            raised[indices.length] = k;
            sum += Math.abs(point[k] * higher.derivative(raised));
        }
        return sum;
    }
}
