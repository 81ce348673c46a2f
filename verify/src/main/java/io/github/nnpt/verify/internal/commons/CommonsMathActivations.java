package io.github.nnpt.verify.internal.commons;

import io.github.nnpt.ad.Activation;
import io.vavr.collection.HashMap;
import io.vavr.collection.Map;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.analysis.differentiation.DerivativeStructure;
import org.apache.commons.math3.analysis.polynomials.PolynomialsUtils;
import org.apache.commons.math3.special.Erf;

/**
 * The built-in activations from Commons Math's primitives alone. Its own tanh and sigmoid lose the tails, so those are
 * written with an exponential that decays.
 */
final class CommonsMathActivations {
    private static final Map<Activation, UnaryOperator<DerivativeStructure>> FORMULAS =
            HashMap.<Activation, UnaryOperator<DerivativeStructure>>empty()
                    .put(Activation.IDENTITY, x -> x)
                    .put(Activation.GELU, x -> x.multiply(normal(x)))
                    .put(Activation.GELU_TANH, CommonsMathActivations::geluTanh)
                    .put(Activation.TANH, CommonsMathActivations::tanh)
                    .put(Activation.SIGMOID, CommonsMathActivations::sigmoid)
                    .put(Activation.SOFTPLUS, CommonsMathActivations::softplus)
                    .put(Activation.SILU, x -> x.multiply(sigmoid(x)))
                    .put(Activation.MISH, x -> x.multiply(tanh(softplus(x))))
                    .put(Activation.SIN, DerivativeStructure::sin)
                    .put(Activation.EXP, DerivativeStructure::exp)
                    .put(Activation.ELU, x -> x.getValue() > 0 ? x : x.expm1())
                    .put(Activation.RELU, x -> x.getValue() > 0 ? x : x.createConstant(0))
                    .merge(Vector.rangeClosed(2, 8)
                            .toMap(n -> Activation.named("hermite-" + n).get(), n -> x -> hermite(n, x)));

    private CommonsMathActivations() {}

    /** The formula, for a structure of one variable on which the argument depends linearly. */
    static Option<UnaryOperator<DerivativeStructure>> of(Activation activation) {
        return FORMULAS.get(activation);
    }

    /** Heₙ(x) = Hₙ(x/√2)/√2ⁿ, from the physicists' polynomial. */
    private static DerivativeStructure hermite(int degree, DerivativeStructure x) {
        double[] coefficients = PolynomialsUtils.createHermitePolynomial(degree).getCoefficients();
        DerivativeStructure sum = x.createConstant(0);
        for (int k = degree; k >= 0; k--) {
            sum = sum.multiply(x).add(Math.scalb(coefficients[k], -(degree + k) / 2));
        }
        return sum;
    }

    private static DerivativeStructure sigmoid(DerivativeStructure x) {
        if (x.getValue() > 0) {
            return sigmoid(x.negate()).negate().add(1);
        }
        DerivativeStructure decaying = x.exp();
        return decaying.divide(decaying.add(1));
    }

    private static DerivativeStructure tanh(DerivativeStructure x) {
        return Math.abs(x.getValue()) < 1
                ? x.tanh()
                : sigmoid(x.multiply(2)).multiply(2).subtract(1);
    }

    private static DerivativeStructure softplus(DerivativeStructure x) {
        return x.getValue() > 0 ? x.add(softplus(x.negate())) : x.exp().log1p();
    }

    /** (1 + tanh u)/2 is the sigmoid of 2u. */
    private static DerivativeStructure geluTanh(DerivativeStructure x) {
        DerivativeStructure u =
                x.add(x.multiply(x).multiply(x).multiply(0.044715)).multiply(Math.sqrt(2 / Math.PI));
        return x.multiply(sigmoid(u.multiply(2)));
    }

    /** Φ. DerivativeStructure has no erf, so the derivatives are those of the density. */
    private static DerivativeStructure normal(DerivativeStructure x) {
        DerivativeStructure t = new DerivativeStructure(1, Math.max(1, x.getOrder()), 0, x.getValue());
        DerivativeStructure density = t.multiply(t).multiply(-0.5).exp().divide(Math.sqrt(2 * Math.PI));
        double[] derivatives = new double[x.getOrder() + 1];
        derivatives[0] = Erf.erfc(-x.getValue() / Math.sqrt(2)) / 2;
        for (int n = 1; n < derivatives.length; n++) {
            derivatives[n] = density.getPartialDerivative(n - 1);
        }
        return x.compose(derivatives);
    }
}
