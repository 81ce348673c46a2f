package io.github.nnpt.io.internal.onnx;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.nnpt.ad.Jets;
import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.ad.internal.series.Monomials;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.differentiation.DerivativeStructure;
import org.apache.commons.math3.special.Erf;

/** Holds a model to the same function written with Commons Math, which shares no code with the jets. */
final class Reference {
    /** Of the largest term of a degree, or of 1. Sums of a few hundred terms of that size round by less. */
    private static final double TOLERANCE = 1e-12;

    private static final int ORDER = 4;

    private Reference() {}

    /** Checks the expansion both ways: as the model chooses, and step by step. */
    static void assertComputes(OnnxModel model, UnaryOperator<DerivativeStructure[]> function, double... point) {
        assertAgrees(model.expand(point, ORDER), function);
        assertAgrees(model.program().expandStepByStep(point, ORDER), function);
    }

    /** Checks the lowered network as well. */
    static void assertChain(OnnxModel model, UnaryOperator<DerivativeStructure[]> function, double... point) {
        assertComputes(model, function, point);
        assertAgrees(Jets.expand(model.network(), point, ORDER), function);
    }

    static void assertAgrees(Polynomial actual, UnaryOperator<DerivativeStructure[]> function) {
        int inputs = actual.inputs();
        DerivativeStructure[] x = new DerivativeStructure[inputs];
        Arrays.setAll(x, k -> new DerivativeStructure(inputs, actual.order(), k, actual.center()[k]));
        DerivativeStructure[] y = function.apply(x);
        assertThat(actual.outputs()).isEqualTo(y.length);
        Monomials monomials = Monomials.of(inputs, actual.order());
        for (int n = 0; n < y.length; n++) {
            for (int degree = 0; degree <= actual.order(); degree++) {
                DerivativeStructure output = y[n];
                List<int[]> terms = IntStream.range(monomials.start(degree), monomials.start(degree + 1))
                        .mapToObj(monomials::indices)
                        .toList();
                double[] expected = terms.stream()
                        .mapToDouble(term -> derivative(output, term))
                        .toArray();
                double size = Arrays.stream(expected).map(Math::abs).reduce(1, Math::max);
                assertThat(terms.stream()
                                .mapToDouble(actual.output(n)::derivative)
                                .toArray())
                        .as("degree %d of output %d", degree, n)
                        .containsExactly(expected, within(TOLERANCE * size));
            }
        }
    }

    private static double derivative(DerivativeStructure function, int[] indices) {
        int[] orders = new int[function.getFreeParameters()];
        Arrays.stream(indices).forEach(index -> orders[index]++);
        return function.getPartialDerivative(orders);
    }

    static DerivativeStructure[] all(DerivativeStructure... values) {
        return values;
    }

    static DerivativeStructure[] each(DerivativeStructure[] x, UnaryOperator<DerivativeStructure> function) {
        return Arrays.stream(x).map(function).toArray(DerivativeStructure[]::new);
    }

    static DerivativeStructure sum(DerivativeStructure[] x) {
        return Arrays.stream(x).reduce(DerivativeStructure::add).orElseThrow();
    }

    static DerivativeStructure[] dense(DerivativeStructure[] x, double[][] weights, double... bias) {
        DerivativeStructure[] y = new DerivativeStructure[weights.length];
        Arrays.setAll(y, n -> x[0].linearCombination(weights[n], x).add(bias[n]));
        return y;
    }

    static DerivativeStructure sigmoid(DerivativeStructure x) {
        return x.negate().exp().add(1).reciprocal();
    }

    static DerivativeStructure softplus(DerivativeStructure x) {
        return x.exp().log1p();
    }

    /** From erf′ = 2·exp(−x²)/√π. */
    static DerivativeStructure erf(DerivativeStructure x) {
        DerivativeStructure t = new DerivativeStructure(1, x.getOrder(), 0, x.getValue());
        DerivativeStructure slope = t.multiply(t).negate().exp().multiply(2 / Math.sqrt(Math.PI));
        double[] derivatives = new double[x.getOrder() + 1];
        Arrays.setAll(derivatives, k -> k == 0 ? Erf.erf(x.getValue()) : slope.getPartialDerivative(k - 1));
        return x.compose(derivatives);
    }

    static DerivativeStructure gelu(DerivativeStructure x, double rootOfTwo) {
        return x.multiply(erf(x.divide(rootOfTwo)).add(1)).divide(2);
    }

    /** As x·σ(2u), since Commons Math's derivatives of tanh u cancel to a few digits where it is near ±1. */
    static DerivativeStructure geluTanh(DerivativeStructure x, double scale, double cubic) {
        return x.multiply(sigmoid(x.add(x.pow(3).multiply(cubic)).multiply(2 * scale)));
    }

    static DerivativeStructure clip(DerivativeStructure x, double low, double high) {
        double value = x.getValue();
        return value < low ? x.createConstant(low) : value > high ? x.createConstant(high) : x;
    }
}
