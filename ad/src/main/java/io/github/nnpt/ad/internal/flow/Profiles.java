package io.github.nnpt.ad.internal.flow;

import io.github.nnpt.ad.Activation;
import io.github.nnpt.ad.internal.block.Plane;
import io.github.nnpt.ad.internal.block.Products;
import io.github.nnpt.ad.internal.kernels.Elementary;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;

/** Functions of one variable. A kernel gives the first two coefficients, and a recurrence the others. */
public final class Profiles {
    public static final Profile EXP = (x, order) -> exponential(x.apply(Elementary.EXP), 0, order);

    /** From y′ = 1 − y². */
    public static final Profile TANH =
            (x, order) -> series(order, (y, k) -> minusSquare(y, k).sum(), x.apply(Elementary.TANH));

    /** From y′ = y − y². */
    public static final Profile LOGISTIC = (x, order) -> series(
            order, (y, k) -> minusSquare(y, k).add(1.0 / k, y[k - 1], Plane.ONE).sum(), x.apply(Elementary.LOGISTIC));

    public static final Profile SIN = (x, order) -> wave(order, x.apply(Elementary.SIN));

    public static final Profile COS = (x, order) -> {
        Plane[] both = x.apply(Elementary.SIN);
        return wave(order, both[1], both[0].times(-1));
    };

    public static final Profile ERF = (x, order) -> gaussianIntegral(Elementary.ERF, 2, x, order);

    public static final Profile SQRT = (x, order) -> {
        Plane[] both = x.apply(Elementary.SQRT);
        return series(order, (y, k) -> y[k - 1].times((1.5 - k) / k, both[1]), both[0]);
    };

    public static final Profile LOG = (x, order) ->
            series(order, (y, k) -> y[k - 1].times((1.0 - k) / k, y[1]), map(x, Math::log), x.reciprocal());

    /** The value without its derivatives. */
    public static final Profile FROZEN = (x, order) -> flat(x, order);

    private static final Profile EXPM1 = (x, order) -> exponential(x.apply(Elementary.EXP), 1, order);

    private static final Profile NORMAL = (x, order) -> gaussianIntegral(Elementary.NORMAL, 1, x, order);

    private static final Profile SOFTPLUS = (x, order) -> {
        Plane[] slope = LOGISTIC.coefficients(x, order);
        return series(order, (y, k) -> slope[k - 1].times(1.0 / k), x.apply(Elementary.SOFTPLUS)[0]);
    };

    private static final double GELU_SLOPE = 2 * Math.sqrt(2 / Math.PI);
    private static final double GELU_CUBIC = 0.044715 * GELU_SLOPE;

    private static final Map<Activation, Profile> OF_ACTIVATIONS = Map.ofEntries(
            Map.entry(Activation.IDENTITY, spelled(x -> x)),
            Map.entry(Activation.TANH, TANH),
            Map.entry(Activation.SIGMOID, LOGISTIC),
            Map.entry(Activation.SOFTPLUS, SOFTPLUS),
            Map.entry(Activation.SIN, SIN),
            Map.entry(Activation.EXP, EXP),
            Map.entry(Activation.GELU, spelled(x -> x.times(x.apply(NORMAL)))),
            Map.entry(
                    Activation.GELU_TANH,
                    spelled(x -> x.times(x.times(x)
                            .times(Flow.constant(GELU_CUBIC))
                            .plus(Flow.constant(GELU_SLOPE))
                            .times(x)
                            .apply(LOGISTIC)))),
            Map.entry(Activation.SILU, spelled(x -> x.times(x.apply(LOGISTIC)))),
            Map.entry(Activation.MISH, spelled(x -> x.times(x.apply(SOFTPLUS).apply(TANH)))),
            Map.entry(Activation.ELU, spelled(x -> x.apply(positive(true)).select(x, x.apply(EXPM1)))),
            Map.entry(Activation.RELU, spelled(x -> x.apply(positive(true)).times(x))));

    private Profiles() {}

    /** One without kernels goes number by number through its own rule. */
    public static Profile of(Activation activation) {
        return OF_ACTIVATIONS.getOrDefault(
                activation,
                (x, order) -> x.map(order + 1, at -> {
                    double[] coefficients =
                            Double.isFinite(at) ? activation.coefficients(at, order) : new double[order + 1];
                    for (double coefficient : coefficients) {
                        coefficients[0] += 0 * (coefficient + 0 * at);
                    }
                    return coefficients;
                }));
    }

    /** A formula in one flow. It is expanded in one variable, so its length adds nothing to the cost of a channel. */
    public static Profile spelled(UnaryOperator<Flow> formula) {
        return (x, order) -> {
            Flow result = formula.apply(Flow.input(x.width()));
            return new Sweep(
                            List.of(result),
                            Channels.univariate(order),
                            order,
                            k -> k == 0 ? x : k == 1 ? Plane.ONE : Plane.ZERO)
                    .of(result);
        };
    }

    /** 1 where x > 0, and otherwise 0. Here and below, {@code kinked} says that x may move across the jump. */
    public static Profile positive(boolean kinked) {
        return (x, order) -> flat(x.step(onJump(0, kinked, order)), order);
    }

    /** 1 where x = 0, and otherwise 0. */
    public static Profile zero(boolean kinked) {
        return (x, order) -> flat(map(x, at -> at == 0 ? onJump(1, kinked, order) : 0 * Math.abs(at)), order);
    }

    public static Profile floor(boolean kinked) {
        return (x, order) ->
                flat(map(x, at -> at == Math.floor(at) ? onJump(at, kinked, order) : Math.floor(at)), order);
    }

    private static double onJump(double value, boolean kinked, int order) {
        return kinked && order > 0 ? Double.NaN : value;
    }

    private static Plane map(Plane x, DoubleUnaryOperator function) {
        return x.map(1, at -> new double[] {function.applyAsDouble(at)})[0];
    }

    private static Plane[] flat(Plane value, int order) {
        return series(order, (y, k) -> Plane.ZERO, value);
    }

    private static Plane[] exponential(Plane[] both, int value, int order) {
        return series(order, (y, k) -> y[k - 1].times(1.0 / k), both[value], both[0]);
    }

    private static Plane[] wave(int order, Plane... start) {
        return series(order, (y, k) -> y[k - 2].times(-1.0 / (k * (k - 1))), start);
    }

    /** From y″ = −rate·x·y′. */
    private static Plane[] gaussianIntegral(Elementary function, double rate, Plane x, int order) {
        return series(
                order,
                (y, k) -> new Products()
                        .add(-rate / k, x, y[k - 1])
                        .add(-rate * (k - 2) / (k * (k - 1)), k > 2 ? y[k - 2] : Plane.ZERO, Plane.ONE)
                        .sum(),
                x.apply(function));
    }

    /** The coefficient of degree k of the integral of −y². */
    private static Products minusSquare(Plane[] y, int k) {
        Products terms = new Products();
        for (int j = 0; j < k; j++) {
            terms.add(-1.0 / k, y[j], y[k - 1 - j]);
        }
        return terms;
    }

    private static Plane[] series(int order, BiFunction<Plane[], Integer, Plane> next, Plane... start) {
        Plane[] y = Arrays.copyOf(start, order + 1);
        for (int k = start.length; k <= order; k++) {
            y[k] = next.apply(y, k);
        }
        return y;
    }
}
