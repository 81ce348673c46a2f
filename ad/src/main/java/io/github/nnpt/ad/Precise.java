package io.github.nnpt.ad;

import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.kernels.Matrices;
import io.github.nnpt.ad.internal.precise.BallSeries;
import io.github.nnpt.ad.internal.precise.PreciseCost;
import io.github.nnpt.ad.internal.precise.Settlement;
import io.github.nnpt.ad.internal.series.JetSpace;
import io.github.nnpt.ad.internal.series.Scope;
import io.vavr.collection.Array;
import io.vavr.collection.Seq;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Derivatives that are correct to the last place of a double, however the function is spelled. It runs on jets that
 * carry a bound on their error, in 40 digits and then in more, up to 4,000, until every derivative has settled. That is
 * thousands of times slower than doubles, and shares no recurrence with them.
 *
 * <p>The function must be pure, since it may run several times. The point and every double that it passes in count as
 * exact: {@code x.times(0.1)} multiplies by the double nearest to a tenth, and {@code x.dividedBy(10)} by a tenth.
 * Zero has no sign here.
 *
 * <p>Each method throws a {@link RefusalException} that names what did not settle, does not exist or is beyond the range
 * of a double. It also refuses derivatives that were written down in doubles, by {@link Real#compose} or {@link
 * Jet#ofCoefficients}, and at once a job past the limits of work and memory.
 */
public final class Precise {
    /** All that can be assumed of a function before it runs. */
    private static final PreciseCost ONE_PRODUCT = new PreciseCost(0, 1, 0, 0);

    private Precise() {}

    /** f⁽ᵏ⁾(x) for k from 0 to the order. Unlike a polynomial, these do not underflow past order 170. */
    public static double[] derivatives(UnaryOperator<Jet> function, double x, int order) {
        return settle(variables -> variables.map(function), new double[] {x}, order, 0)[0];
    }

    /** As {@link Derivatives#taylor}. */
    public static Polynomial taylor(Function<Seq<Jet>, Jet> function, double[] point, int order) {
        return expand(variables -> Array.of(function.apply(variables)), point, order);
    }

    /** The Taylor polynomial of a function with several outputs. */
    public static Polynomial expand(Function<Seq<Jet>, ? extends Seq<Jet>> function, double[] point, int order) {
        return expandIn(function, point, order, IntStream.range(0, point.length).toArray());
    }

    /** The same in some inputs alone, in the sequence given, with the others held at the point. */
    public static Polynomial expandIn(
            Function<Seq<Jet>, ? extends Seq<Jet>> function, double[] point, int order, int... inputs) {
        double[][] derivatives = settle(function, point, order, inputs);
        Polynomial polynomial = Polynomial.ofDerivatives(Matrices.picked(point, inputs), order, derivatives);
        for (int output = 0; output < derivatives.length; output++) {
            Require.that(
                    Arrays.equals(polynomial.derivatives(output), derivatives[output]),
                    "at order %d the Taylor coefficients underflow, so a polynomial cannot hold the derivatives;"
                            + " use a lower order",
                    order);
        }
        return polynomial;
    }

    private static double[][] settle(
            Function<Seq<Jet>, ? extends Seq<Jet>> function, double[] point, int order, int... inputs) {
        Require.point(point, point.length);
        Require.choice(inputs, point.length, "input");
        ONE_PRODUCT.require(inputs.length, order);
        JetSpace space = JetSpace.of(inputs.length, order);
        return Settlement.derivatives(space.monomials(), bench -> {
            PreciseJet zero = new PreciseJet(space, Scope.fresh(), bench.constant(0));
            Jet[] x = new Jet[point.length];
            Arrays.setAll(x, k -> zero.constant(point[k]));
            for (int k = 0; k < inputs.length; k++) {
                x[inputs[k]] = new PreciseJet(space, zero.scope(), bench.variable(k, point[inputs[k]]));
            }
            return function.apply(Array.of(x))
                    .map(output -> zero.lift(output).series())
                    .toJavaList();
        });
    }

    /** As {@link Jets#expand}. */
    public static Polynomial expand(Mlp network, double[] point, int order) {
        return expandIn(
                network, point, order, IntStream.range(0, network.inputs()).toArray());
    }

    /** As {@link Jets#expandIn}. */
    public static Polynomial expandIn(Mlp network, double[] point, int order, int... inputs) {
        Require.point(point, network.inputs());
        PreciseCost.of(network).require(inputs.length, order);
        return expandIn(x -> outputs(network, x), point, order, inputs);
    }

    private static Seq<Jet> outputs(Mlp network, Seq<Jet> inputs) {
        Seq<Jet> y = inputs;
        for (int l = 0; l < network.layers().size(); l++) {
            y = outputs(network.layers().get(l), l, y);
        }
        return y;
    }

    private static Seq<Jet> outputs(Layer layer, int l, Seq<Jet> x) {
        double[][] weights = layer.weights();
        double[] bias = layer.bias();
        return layer.activations().zipWithIndex((activation, n) -> {
            Jet y = Jet.linearCombination(weights[n], x).plus(bias[n]).apply(activation);
            BallSeries series = ((PreciseJet) y).series();
            Require.that(
                    series.soundOrder() == series.order(),
                    "layer %d, neuron %d: %s has no derivative of order %d there, a kink or singularity;"
                            + " expand at another point",
                    l,
                    n,
                    activation,
                    series.soundOrder() + 1);
            return y;
        });
    }
}
