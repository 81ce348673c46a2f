package io.github.nnpt.ad;

import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.rules.Exponentials;
import io.github.nnpt.ad.internal.rules.HermitePolynomial;
import io.github.nnpt.ad.internal.rules.Rectifiers;
import io.github.nnpt.ad.internal.rules.Rule;
import io.github.nnpt.ad.internal.rules.Sigmoids;
import io.github.nnpt.ad.internal.series.Monomials;
import io.github.nnpt.ad.internal.series.PowerSeries;
import io.vavr.collection.List;
import io.vavr.collection.Seq;
import io.vavr.control.Option;
import java.util.Arrays;
import java.util.function.UnaryOperator;

/**
 * The function of a neuron, with its derivatives to any order.
 *
 * <p>For the built-in activations and |x| ≤ 40, derivatives to order 8 have a relative error below 10⁻¹², away from
 * their own zeros and unless they are below 10⁻³⁰⁰ in size. They are finite wherever the true value is, and at ±∞ they
 * are their limits. {@link Real} says what happens on a kink and for NaN.
 */
public final class Activation {
    /** x. */
    public static final Activation IDENTITY = new Activation("identity", Rectifiers.IDENTITY);

    /** x·Φ(x), where Φ is the standard normal distribution function. */
    public static final Activation GELU = new Activation("gelu", Rectifiers.GELU);

    /** x·(1 + tanh(√(2/π)·(x + 0.044715x³)))/2. */
    public static final Activation GELU_TANH = new Activation("gelu-tanh", Rectifiers.GELU_TANH);

    /** tanh x. */
    public static final Activation TANH = new Activation("tanh", Sigmoids.TANH);

    /** 1/(1 + e⁻ˣ). */
    public static final Activation SIGMOID = new Activation("sigmoid", Sigmoids.LOGISTIC);

    /** log(1 + eˣ). */
    public static final Activation SOFTPLUS = new Activation("softplus", Rectifiers.SOFTPLUS);

    /** x/(1 + e⁻ˣ). */
    public static final Activation SILU = new Activation("silu", Rectifiers.SILU);

    /** x·tanh(log(1 + eˣ)). */
    public static final Activation MISH = new Activation("mish", Rectifiers.MISH);

    /** sin x. */
    public static final Activation SIN = new Activation("sin", Exponentials.SIN);

    /** eˣ. */
    public static final Activation EXP = new Activation("exp", Exponentials.EXP);

    /** x above 0 and eˣ − 1 below. At 0 it has a first derivative but no second. */
    public static final Activation ELU = new Activation("elu", Rectifiers.ELU);

    /** max(x, 0). At 0 it has no derivative. */
    public static final Activation RELU = new Activation("relu", Rectifiers.RELU);

    private static final Seq<Activation> BUILT_IN =
            List.of(IDENTITY, GELU, GELU_TANH, TANH, SIGMOID, SOFTPLUS, SILU, MISH, SIN, EXP, ELU, RELU);

    /** Known by name alone: they serve the networks that learn a black box, and no others. */
    private static final Seq<Activation> HERMITE =
            List.rangeClosed(2, 8).map(degree -> new Activation("hermite-" + degree, new HermitePolynomial(degree)));

    private final String name;
    private final Rule rule;

    private Activation(String name, Rule rule) {
        this.name = name;
        this.rule = rule;
    }

    /**
     * A user's own activation, from a pure function that is safe to call on any thread. It works in jets, diagrams and
     * training; files hold built-in activations only, so their names are taken. Two are equal if they have the same name
     * and the same function object.
     */
    public static Activation of(String name, UnaryOperator<Jet> function) {
        Require.that(!name.isBlank(), "an activation needs a name");
        Require.that(
                !BUILT_IN.exists(taken -> taken.name.equals(name)),
                "\"%s\" is the name of a built-in activation",
                name);
        return new Activation(name, new UserFunction(function));
    }

    public static Seq<Activation> builtIn() {
        return BUILT_IN;
    }

    /** The activation that network files call by this name: a built-in one, or {@code hermite-2} to {@code hermite-8}. */
    public static Option<Activation> named(String name) {
        return BUILT_IN.appendAll(HERMITE).find(activation -> activation.name.equals(name));
    }

    public String name() {
        return name;
    }

    public double apply(double x) {
        return rule.value(x);
    }

    /** f⁽ᵏ⁾(x) for k from 0 to the order. */
    public double[] derivatives(double x, int order) {
        return PowerSeries.derivatives(coefficients(x, order));
    }

    /** f⁽ᵏ⁾(x)/k! for k from 0 to the order. */
    public double[] coefficients(double x, int order) {
        if (order < 0 || order > Monomials.MAX_ORDER) {
            throw Require.refusal("the order must be from 0 to %,d, but is %,d", Monomials.MAX_ORDER, order);
        }
        return rule.coefficients(x, order);
    }

    /** False on a kink or a singularity that derivatives up to this order would feel. */
    public boolean isSmoothAt(double x, int order) {
        boolean suspect = rule instanceof UserFunction || (x == 0 && rule instanceof Rectifiers);
        return !suspect || Arrays.stream(coefficients(x, order)).allMatch(Double::isFinite);
    }

    /** Whether every derivative above the first is known to vanish off the kinks. */
    public boolean isPiecewiseLinear() {
        return rule == Rectifiers.IDENTITY || rule == Rectifiers.RELU;
    }

    Rule rule() {
        return rule;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Activation that && name.equals(that.name) && rule.equals(that.rule);
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }

    @Override
    public String toString() {
        return name;
    }
}
