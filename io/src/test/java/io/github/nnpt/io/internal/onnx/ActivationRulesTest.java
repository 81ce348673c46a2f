package io.github.nnpt.io.internal.onnx;

import static io.github.nnpt.io.internal.onnx.GraphBuilder.attribute;
import static io.github.nnpt.io.internal.onnx.Reference.assertChain;
import static io.github.nnpt.io.internal.onnx.Reference.clip;
import static io.github.nnpt.io.internal.onnx.Reference.dense;
import static io.github.nnpt.io.internal.onnx.Reference.each;
import static io.github.nnpt.io.internal.onnx.Reference.gelu;
import static io.github.nnpt.io.internal.onnx.Reference.geluTanh;
import static io.github.nnpt.io.internal.onnx.Reference.sigmoid;
import static io.github.nnpt.io.internal.onnx.Reference.softplus;

import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.differentiation.DerivativeStructure;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each activation, as an operator or spelled out, stands in a chain: by jets, step by step, and lowered. */
class ActivationRulesTest {
    private static final double[][] SPREAD = {{1, 0.5}, {-2, 0.25}, {0.5, 7}, {-1, -8}};
    private static final double[][] NARROW = {{0.25, 0.5}, {1, -0.125}, {0.5, 0.5}, {0.125, 0.25}};
    private static final double[][] HEAD = {{1, -0.5, 0.25, 2}};
    private static final double[] NO_BIAS = new double[4];

    /** Pre-activations of 0.6, −0.5, 4.35 and −5.1 with the spread weights, and within (0, 1) with the narrow ones. */
    private static final double[] POINT = {0.3, 0.6};

    private record Case(
            String name, BiFunction<GraphBuilder, String, String> nodes, UnaryOperator<DerivativeStructure> function) {
        @Override
        public String toString() {
            return name;
        }

        void check(double[][] weights, double... point) {
            GraphBuilder g = new GraphBuilder(20);
            String hidden = nodes.apply(g, g.dense(g.input("x", -1, 2), weights, NO_BIAS));
            OnnxModel model = g.outputs(g.dense(hidden, HEAD, 0.5)).read();
            assertChain(model, x -> dense(each(dense(x, weights, NO_BIAS), function), HEAD, 0.5), point);
        }
    }

    private static Case operator(String name, UnaryOperator<DerivativeStructure> function, Object... attributes) {
        return new Case(
                name,
                (g, x) -> g.node(
                        name,
                        Stream.concat(Stream.of(x), Arrays.stream(attributes)).toArray()),
                function);
    }

    private static UnaryOperator<DerivativeStructure> below(double edge, UnaryOperator<DerivativeStructure> function) {
        return x -> x.getValue() > edge ? x : function.apply(x);
    }

    static Stream<Case> onTheWholeLine() {
        return Stream.of(
                operator("Exp", DerivativeStructure::exp),
                operator("Sin", DerivativeStructure::sin),
                operator("Cos", DerivativeStructure::cos),
                operator("Tan", DerivativeStructure::tan),
                operator("Atan", DerivativeStructure::atan),
                operator("Sinh", DerivativeStructure::sinh),
                operator("Cosh", DerivativeStructure::cosh),
                operator("Tanh", DerivativeStructure::tanh),
                operator("Asinh", DerivativeStructure::asinh),
                operator("Erf", Reference::erf),
                operator("Sigmoid", Reference::sigmoid),
                operator("Softplus", Reference::softplus),
                operator("Neg", DerivativeStructure::negate),
                operator("Abs", DerivativeStructure::abs),
                operator("Reciprocal", DerivativeStructure::reciprocal),
                operator("Sign", DerivativeStructure::signum),
                operator("Floor", DerivativeStructure::floor),
                operator("Ceil", DerivativeStructure::ceil),
                operator("Relu", below(0, x -> x.multiply(0))),
                operator("LeakyRelu", below(0, x -> x.multiply(0.01f))),
                operator("Elu", below(0, x -> x.expm1().multiply(0.5)), attribute("alpha", 0.5)),
                operator("Celu", below(0, x -> x.divide(2).expm1().multiply(2)), attribute("alpha", 2.0)),
                operator("ThresholdedRelu", below(1, x -> x.multiply(0))),
                operator(
                        "Selu",
                        x -> below(0, y -> y.expm1().multiply(1.6732631921768188))
                                .apply(x)
                                .multiply(1.0507010221481323)),
                operator("Softsign", x -> x.divide(x.abs().add(1))),
                operator("HardSigmoid", x -> clip(x.multiply(0.2f).add(0.5), 0, 1)),
                operator("HardSwish", x -> x.multiply(clip(x.add(3), 0, 6)).divide(6)),
                operator("Shrink", x -> x.subtract(clip(x, -1, 1)), attribute("lambd", 1.0), attribute("bias", 1.0)),
                operator("Mish", x -> x.multiply(softplus(x).tanh())),
                operator("Swish", x -> x.multiply(sigmoid(x))),
                operator("Gelu", x -> gelu(x, Math.sqrt(2))),
                operator("Gelu", x -> geluTanh(x, Math.sqrt(2 / Math.PI), 0.044715), attribute("approximate", "tanh")),
                operator("com.microsoft.Gelu", x -> gelu(x, Math.sqrt(2))),
                operator("com.microsoft.FastGelu", x -> geluTanh(x, Math.sqrt(2 / Math.PI), 0.044715)),
                operator("com.microsoft.QuickGelu", x -> x.multiply(sigmoid(x.multiply(1.702f)))),
                operator("Clip", x -> clip(x, -1, 2), attribute("min", -1.0), attribute("max", 2.0)),
                new Case("Clip above", (g, x) -> g.node("Clip", x, "", g.scalar(2)), x -> clip(x, -99, 2)),
                new Case("PRelu", (g, x) -> g.node("PRelu", x, g.vector(0.25)), below(0, x -> x.divide(4))),
                new Case("Max", (g, x) -> g.node("Max", g.scalar(1), x), x -> clip(x, 1, 99)),
                new Case("Min", (g, x) -> g.node("Min", x, g.scalar(1)), x -> clip(x, -99, 1)),
                new Case("Pow", (g, x) -> g.node("Pow", x, g.ints(3)), x -> x.pow(3)),
                new Case("Pow of 2", (g, x) -> g.node("Pow", g.scalar(2), x), x -> DerivativeStructure.pow(2, x)),
                new Case(
                        "BiasGelu",
                        (g, x) -> g.node("com.microsoft.BiasGelu", x, g.vector(1, 1, 1, 1)),
                        x -> gelu(x.add(1), Math.sqrt(2))));
    }

    @ParameterizedTest
    @MethodSource
    void onTheWholeLine(Case activation) {
        activation.check(SPREAD, POINT);
    }

    static Stream<Case> onTheUnitInterval() {
        return Stream.of(
                operator("Sqrt", DerivativeStructure::sqrt),
                operator("Log", DerivativeStructure::log),
                operator("Asin", DerivativeStructure::asin),
                operator("Acos", DerivativeStructure::acos),
                operator("Atanh", DerivativeStructure::atanh),
                operator("Round", DerivativeStructure::rint),
                new Case("x to the x", (g, x) -> g.node("Pow", x, x), x -> x.pow(x)),
                new Case(
                        "Acosh",
                        (g, x) -> g.node("Acosh", g.node("Add", x, g.scalar(2))),
                        x -> x.add(2).acosh()));
    }

    @ParameterizedTest
    @MethodSource
    void onTheUnitInterval(Case activation) {
        activation.check(NARROW, POINT);
    }

    /** Constants are rounded to floats, as exporters store them, and the reference uses the same. */
    static Stream<Case> spelledOut() {
        return Stream.of(
                new Case("SiLU", (g, x) -> g.node("Mul", g.node("Sigmoid", x), x), x -> x.multiply(sigmoid(x))),
                new Case(
                        "Mish",
                        (g, x) -> g.node("Mul", x, g.node("Tanh", g.node("Softplus", x))),
                        x -> x.multiply(softplus(x).tanh())),
                new Case(
                        "softplus with a threshold",
                        (g, x) -> g.node("Where", g.node("Greater", x, g.scalar(20)), x, g.node("Softplus", x)),
                        Reference::softplus),
                new Case("softplus without overflow", ActivationRulesTest::stableSoftplus, Reference::softplus),
                new Case("GELU", ActivationRulesTest::geluByErf, x -> gelu(x, 1.4142135f)),
                new Case("GELU by tanh", ActivationRulesTest::geluByTanh, x -> geluTanh(x, 0.7978846f, 0.044715f)));
    }

    @ParameterizedTest
    @MethodSource
    void spelledOut(Case activation) {
        activation.check(SPREAD, POINT);
        activation.check(SPREAD, 0, 0);
    }

    private static String stableSoftplus(GraphBuilder g, String x) {
        String tail = g.node("Exp", g.node("Neg", g.node("Abs", x)));
        return g.node("Add", g.node("Relu", x), g.node("Log", g.node("Add", g.scalar(1), tail)));
    }

    private static String geluByErf(GraphBuilder g, String x) {
        return halfGate(g, x, g.node("Erf", g.node("Div", x, g.scalar(1.4142135f))));
    }

    private static String geluByTanh(GraphBuilder g, String x) {
        String cubic = g.node("Mul", g.scalar(0.044715f), g.node("Mul", x, g.node("Mul", x, x)));
        return halfGate(g, x, g.node("Tanh", g.node("Mul", g.scalar(0.7978846f), g.node("Add", x, cubic))));
    }

    private static String halfGate(GraphBuilder g, String x, String gate) {
        return g.node("Mul", g.node("Mul", x, g.scalar(0.5)), g.node("Add", gate, g.scalar(1)));
    }
}
