package io.github.nnpt.physics;

import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.pipeline.Proxy;
import io.github.nnpt.pipeline.Round;
import io.github.nnpt.pipeline.Sampler;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A learned Born series, and how it compares with the exact one. */
public final class BornResult {
    private final Proxy proxy;
    private final Polynomial exact;

    BornResult(Proxy proxy) {
        this.proxy = proxy;
        this.exact = BornSeries.exact(
                proxy.polynomial().inputs(), Math.max(2, proxy.polynomial().order()));
    }

    /** Judges a proxy of the scattering length about U = 0, however it was learned. */
    public static BornResult of(Proxy proxy) {
        Polynomial learned = proxy.polynomial();
        Require.that(
                learned.outputs() == 1 && Arrays.stream(learned.center()).allMatch(height -> height == 0),
                "a Born series has one output, and its center is U = 0");
        return new BornResult(proxy);
    }

    public Proxy proxy() {
        return proxy;
    }

    /** The exact Born tensors, to the proxy's order and at least to the second. */
    public Polynomial exact() {
        return exact;
    }

    /** The Frobenius norm of the error in the proxy's tensor of an order from 1 up, over that of the exact tensor. */
    public double relativeError(int order) {
        return relativeError(proxy.polynomial(), order);
    }

    /** The same for another estimate of the series, such as that of an earlier round. */
    public double relativeError(Polynomial estimate, int order) {
        return estimate.minus(exact).norm(order) / exact.norm(order);
    }

    /** The paper's artefact: the norm of the diagonal of the error in the proxy's Hessian, over that of the exact Hessian. */
    public Option<Double> diagonalArtefact() {
        Polynomial error = proxy.polynomial().minus(exact);
        return proxy.sourceOf(2)
                .map(round -> IntStream.range(0, error.inputs())
                                .mapToDouble(k -> error.derivative(k, k))
                                .reduce(0, Math::hypot)
                        / exact.norm(2));
    }

    /** The value at U = 0. It is zero by construction for members that are anchored there, as in a {@link BornStudy}. */
    public Spread intercept() {
        return overMembers(0, Polynomial::derivative);
    }

    /** {@link BornSeries#alpha} over the members of the last round that changed the gradient. */
    public Spread alpha() {
        return overMembers(1, BornSeries::alpha);
    }

    /** {@link BornSeries#beta} likewise, unless the proxy stops at the first order. */
    public Option<Spread> beta() {
        return Option.when(proxy.polynomial().order() >= 2, () -> overMembers(2, BornSeries::beta));
    }

    private Spread overMembers(int order, ToDoubleFunction<Polynomial> quantity) {
        return Spread.of(proxy.sourceOf(order)
                .map(Round::estimates)
                .getOrElse(Vector.of(proxy.polynomial()))
                .map(quantity::applyAsDouble));
    }

    /** The paper's test of the proxy, on two fresh shapes from {@link AttractiveSampler#smooth}. */
    public Seq<Ray> rays() {
        Sampler shapes = AttractiveSampler.smooth(exact.inputs());
        return Vector.of(1, 2)
                .map(i -> shapes.draw(
                        proxy.series().seed().split("shapes").split(i).generator()))
                .map(heights -> Ray.of(Potential.of(heights), proxy.polynomial()));
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof BornResult that && proxy.equals(that.proxy);
    }

    @Override
    public int hashCode() {
        return proxy.hashCode();
    }

    @Override
    public String toString() {
        return Vector.rangeClosed(1, proxy.polynomial().order())
                .map(this::relativeError)
                .mkString("BornResult(relative errors ", ", ", ")");
    }
}
