package io.github.nnpt.io.internal.torch;

import static io.github.nnpt.io.internal.torch.ScriptArguments.listOf;
import static io.github.nnpt.io.internal.torch.ScriptArguments.numberOf;

import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.text.Words;
import io.github.nnpt.io.internal.onnx.Nonlinearity;
import io.github.nnpt.io.internal.onnx.Tracer;
import io.github.nnpt.io.internal.onnx.program.Expr;
import io.github.nnpt.io.internal.onnx.program.Op;
import io.github.nnpt.io.internal.onnx.tensor.OnnxTensor;
import io.github.nnpt.io.internal.onnx.tensor.OnnxTensor.Kind;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** PyTorch's operations, as ONNX's. */
final class ScriptOperators {
    /** PyTorch's codes for half, float, double and bfloat16. */
    private static final Set<Object> FLOAT_TYPES = Set.of(5L, 6L, 7L, 15L);

    private static final long FLOAT = 6;

    private final Tracer tracer;
    private final ScriptViews views;
    private boolean training;
    private boolean detaches;

    ScriptOperators(Tracer tracer) {
        this.tracer = tracer;
        this.views = new ScriptViews(tracer);
    }

    boolean metTraining() {
        return training;
    }

    /** Whether the script hides from PyTorch's own derivatives how something depends on the inputs. */
    boolean detaches() {
        return detaches;
    }

    Object apply(String qualified, List<Object> positional, Map<String, Object> keywords) {
        String spelled = qualified.substring(qualified.lastIndexOf('.') + 1);
        boolean inPlace = spelled.endsWith("_") && !spelled.endsWith("__");
        String name = inPlace ? spelled.substring(0, spelled.length() - 1) : spelled;
        ScriptArguments a = new ScriptArguments(positional, keywords);
        Require.that(inPlace || !name.equals("index_put"), "nnpt has it only in place");
        Object result = Option.of(plain(name, a))
                .orElse(() -> Option.of(views.find(name, a)))
                .getOrElse(() ->
                        inPlace ? a.first().replace(computed(name, a), tracer) : new ScriptTensor(computed(name, a)));
        keywords.values().removeIf(PyObject.NONE::equals);
        Require.that(
                keywords.isEmpty(),
                "nnpt lacks its form with %s",
                Words.quote(Vector.ofAll(keywords.keySet()).sorted()));
        Require.that(!inPlace || result.equals(a.get(0)), "nnpt lacks its form in place");
        return result;
    }

    /** What gives anything but one new tensor. */
    private @Nullable Object plain(String name, ScriptArguments a) {
        return switch (name) {
            case "RaiseException" -> throw Require.refusal("the model raises an error");
            case "unchecked_cast", "annotate" -> a.get(1);
            case "uninitialized", "format", "device", "print" -> PyObject.NONE;
            case "__is__" -> a.get(0).equals(a.get(1));
            case "__isnot__" -> !a.get(0).equals(a.get(1));
            case "__contains__" -> listOf(a.get(0)).contains(a.get(1));
            case "list" -> a.get(0);
            case "eq", "ne" ->
                a.get(0) instanceof Object[] x && a.get(1) instanceof Object[] y
                        ? Arrays.equals(x, y) == name.equals("eq")
                        : (numberOf(a.get(0)) == numberOf(a.get(1))) == name.equals("eq");
            case "lstm", "gru" -> recurrence(name, a);
            case "__not__" -> numberOf(a.get(0)) == 0;
            case "bool" -> numberOf(a.get(0)) != 0;
            case "int" -> (long) numberOf(a.get(0));
            case "float", "NumToTensor" -> numberOf(a.get(0));
            case "len" -> (long) (a.get(0) instanceof Object[] list ? list.length : a.size(0));
            case "dim" -> (long) a.tensor(0).rank();
            case "dtype" -> FLOAT;
            case "size" ->
                a.has(1)
                        ? (Object) (long) a.size((long) a.number(1, 0))
                        : Arrays.stream(a.tensor(0).shape().dims()).boxed().toArray();
            case "detach" -> {
                detaches |= !a.tensor(0).isConstant();
                yield a.first();
            }
            case "to" -> {
                Require.that(
                        a.positional().stream().noneMatch(type -> type instanceof Long && !FLOAT_TYPES.contains(type)),
                        "it converts to a type that is not real");
                yield a.first();
            }
            case "type_as" -> {
                Require.that(
                        a.get(1) instanceof ScriptTensor other && other.value().kind() == Kind.REAL,
                        "it converts to a type that is not real");
                yield a.first();
            }
            case "dropout", "alpha_dropout" -> {
                training |= a.number(2, 0) != 0;
                yield a.first();
            }
            default -> a.get(0) instanceof Number x && a.get(1) instanceof Number y ? scalar(name, x, y) : null;
        };
    }

    /** The arguments are the input, the states, the weights, biases, layers, dropout, training, both directions and batch first. */
    private Object[] recurrence(String name, ScriptArguments a) {
        Require.that(
                a.positional().size() == 9
                        && a.get(2) instanceof Object[]
                        && a.get(7).equals(false),
                "nnpt has it only in one direction, and unpacked");
        UnaryOperator<OnnxTensor> timeFirst =
                x -> a.number(8, 0) == 0 ? x : views.swapped(0, 1).apply(x);
        Seq<OnnxTensor> states = (a.get(1) instanceof Object[] several ? Vector.of(several) : Vector.of(a.get(1)))
                .map(ScriptArguments::tensorOf);
        return ScriptRecurrence.valueOf(name.toUpperCase(Locale.ROOT))
                .apply(
                        tracer,
                        timeFirst.apply(a.tensor(0)),
                        states,
                        Vector.ofAll(listOf(a.get(2))).map(ScriptArguments::tensorOf),
                        a.number(3, 1) != 0)
                .update(0, timeFirst)
                .map(ScriptTensor::new)
                .toJavaArray();
    }

    private static @Nullable Object scalar(String name, Number first, Number second) {
        double x = first.doubleValue();
        double y = second.doubleValue();
        Function<Double, Object> typed =
                z -> first instanceof Long && second instanceof Long ? (Object) z.longValue() : z;
        return switch (name) {
            case "lt" -> x < y;
            case "le" -> x <= y;
            case "gt" -> x > y;
            case "ge" -> x >= y;
            case "add" -> typed.apply(x + y);
            case "sub" -> typed.apply(x - y);
            case "mul" -> typed.apply(x * y);
            case "floordiv" -> typed.apply(Math.floor(x / y));
            case "min" -> typed.apply(Math.min(x, y));
            case "max" -> typed.apply(Math.max(x, y));
            case "div" -> x / y;
            default -> null;
        };
    }

    private OnnxTensor computed(String name, ScriptArguments a) {
        return switch (name) {
            case "linear" -> tracer.apply("Add", tracer.linear(a.tensor(0), a.tensor(1)), a.tensor(2, 0));
            case "matmul", "mm", "bmm" -> tracer.apply("MatMul", a.tensor(0), a.tensor(1));
            case "addmm" ->
                tracer.apply(
                        "Gemm",
                        Map.of("alpha", numberOf(a.keyword("alpha", 1)), "beta", numberOf(a.keyword("beta", 1))),
                        a.tensor(1),
                        a.tensor(2),
                        a.tensor(0));
            case "add", "sub" -> tracer.apply(capitalised(name), a.tensor(0), times(a.tensor(1), a));
            case "rsub" -> tracer.apply("Sub", a.tensor(1), times(a.tensor(0), a));
            case "mul", "div", "pow" -> tracer.apply(capitalised(name), a.tensor(0), a.tensor(1));
            case "neg",
                    "abs",
                    "sign",
                    "reciprocal",
                    "sqrt",
                    "log",
                    "erf",
                    "tan",
                    "asin",
                    "acos",
                    "atan",
                    "sinh",
                    "cosh",
                    "asinh",
                    "acosh",
                    "atanh" -> tracer.apply(capitalised(name), a.tensor(0));
            case "square" -> tracer.map(a.tensor(0), x -> x.times(x));
            case "rsqrt" -> tracer.map(a.tensor(0), x -> x.pow(Expr.of(-0.5)));
            case "clone" -> {
                a.keyword("memory_format", PyObject.NONE);
                yield a.tensor(0);
            }
            case "copy", "fill" -> a.tensor(1);
            case "log1p" -> tracer.map(a.tensor(0), x -> x.plus(1).apply(Op.LOG));
            case "log10", "log2" -> {
                Expr ofBase = Expr.of(Math.log(name.equals("log2") ? 2 : 10));
                yield tracer.map(a.tensor(0), x -> x.apply(Op.LOG).dividedBy(ofBase));
            }
            case "repeat" -> {
                long[] times = a.longs(1);
                long[] added =
                        LongStream.range(0, times.length - a.tensor(0).rank()).toArray();
                OnnxTensor x = added.length == 0
                        ? a.tensor(0)
                        : tracer.apply("Unsqueeze", a.tensor(0), OnnxTensor.integers(added));
                yield tracer.apply("Tile", x, OnnxTensor.integers(times));
            }
            case "expm1" -> tracer.map(a.tensor(0), x -> x.apply(Op.EXP).plus(-1));
            case "gt", "lt", "ge", "le" ->
                tracer.apply(
                        (name.startsWith("g") ? "Greater" : "Less") + (name.endsWith("e") ? "OrEqual" : ""),
                        a.tensor(0),
                        a.tensor(1));
            case "where" -> tracer.apply("Where", a.tensor(0).as(Kind.BOOLEAN), a.tensor(1), a.tensor(2));
            case "min", "max" -> {
                Require.that(a.get(1) instanceof ScriptTensor, "nnpt has it only for two tensors");
                yield tracer.apply(capitalised(name), a.tensor(0), a.tensor(1));
            }
            case "ones", "zeros", "ones_like", "zeros_like" -> {
                Stream.of("dtype", "layout", "device", "pin_memory")
                        .forEach(option -> a.keyword(option, PyObject.NONE));
                long[] shape = name.endsWith("like") ? a.tensor(0).shape().dims() : a.longs(0);
                yield tracer.apply(
                        "Expand", OnnxTensor.scalar(name.startsWith("ones") ? 1 : 0), OnnxTensor.integers(shape));
            }
            case "clamp_min", "maximum" -> tracer.apply("Max", a.tensor(0), a.tensor(1));
            case "clamp_max", "minimum" -> tracer.apply("Min", a.tensor(0), a.tensor(1));
            case "clamp", "clip" ->
                tracer.apply(
                        "Clip",
                        a.tensor(0),
                        a.tensor(1, Double.NEGATIVE_INFINITY),
                        a.tensor(2, Double.POSITIVE_INFINITY));
            case "cat", "concat", "stack" -> joined(name.equals("stack"), listOf(a.get(0)), (long) a.number(1, 0));
            case "hstack" ->
                joined(
                        false,
                        listOf(a.get(0)),
                        listOf(a.get(0)).stream()
                                        .anyMatch(
                                                x -> ScriptArguments.tensorOf(x).rank() > 1)
                                ? 1
                                : 0);
            case "logsumexp" -> reduced("ReduceLogSumExp", a, 1);
            case "sum", "mean", "prod" -> reduced("Reduce" + capitalised(name), a, 1);
            case "frobenius_norm" -> reduced("ReduceL2", a, 1);
            case "norm", "linalg_vector_norm" -> {
                double p = a.number(1, 2);
                Require.that(p == 1 || p == 2, "its p must be 1 or 2, but is %s", p);
                yield reduced(p == 1 ? "ReduceL1" : "ReduceL2", a, 2);
            }
            case "softmax", "log_softmax" ->
                tracer.apply(
                        name.equals("softmax") ? "Softmax" : "LogSoftmax",
                        Map.of("axis", a.number(1, -1)),
                        a.tensor(0));
            case "layer_norm" ->
                tracer.apply(
                        "LayerNormalization",
                        Map.of("axis", -a.longs(1).length, "epsilon", a.number(4, 1e-5)),
                        a.tensor(0),
                        a.tensor(2, 1),
                        a.tensor(3, 0));
            case "batch_norm" -> {
                training |= a.number(5, 0) != 0;
                yield tracer.apply(
                        "BatchNormalization",
                        Map.of("epsilon", a.number(7, 1e-5)),
                        a.tensor(0),
                        a.tensor(1, 1),
                        a.tensor(2, 0),
                        a.tensor(3),
                        a.tensor(4));
            }
            case "prelu" -> {
                Require.that(a.tensor(0).rank() == 2 || a.tensor(1).size() == 1, "nnpt lacks its form on images");
                yield tracer.apply("PRelu", a.tensor(0), a.tensor(1));
            }
            default -> activated(name, a);
        };
    }

    private static String capitalised(String name) {
        return name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1);
    }

    private OnnxTensor times(OnnxTensor x, ScriptArguments a) {
        double factor = numberOf(a.keyword("alpha", a.number(2, 1)));
        return tracer.map(x, element -> element.times(factor));
    }

    private OnnxTensor joined(boolean stacks, List<Object> parts, long axis) {
        OnnxTensor[] tensors = parts.stream()
                .map(ScriptArguments::tensorOf)
                .map(x -> stacks ? tracer.apply("Unsqueeze", x, OnnxTensor.integers(axis)) : x)
                .toArray(OnnxTensor[]::new);
        return tracer.apply("Concat", Map.of("axis", axis), tensors);
    }

    /** The axes stand at this index, before whether they are kept. */
    private OnnxTensor reduced(String operator, ScriptArguments a, int index) {
        OnnxTensor axes = OnnxTensor.integers(a.has(index) ? a.longs(index) : new long[0]);
        return tracer.apply(operator, Map.of("keepdims", a.number(index + 1, 0)), a.tensor(0), axes);
    }

    private OnnxTensor activated(String name, ScriptArguments a) {
        String form = name.equals("gelu") && a.keyword("approximate", "none").equals("tanh")
                ? "gelu-tanh"
                : name.replace('_', '-');
        Require.that(
                Nonlinearity.named(form).isDefined() && a.positional().size() <= (name.equals("elu") ? 2 : 3),
                "nnpt lacks this operation");
        double[] parameters = name.equals("softplus")
                ? new double[] {a.number(1, 1), a.number(2, 20)}
                : a.positional().stream()
                        .skip(1)
                        .mapToDouble(ScriptArguments::numberOf)
                        .toArray();
        return tracer.activate(a.tensor(0), Nonlinearity.named(form, parameters).get());
    }
}
