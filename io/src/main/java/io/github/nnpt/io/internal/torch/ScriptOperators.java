package io.github.nnpt.io.internal.torch;

import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.text.Words;
import io.github.nnpt.io.internal.onnx.Nonlinearity;
import io.github.nnpt.io.internal.onnx.Tracer;
import io.github.nnpt.io.internal.onnx.program.Expr;
import io.github.nnpt.io.internal.onnx.tensor.Dims;
import io.github.nnpt.io.internal.onnx.tensor.OnnxTensor;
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
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** PyTorch's operations, as ONNX's. A script's other values are booleans, longs, doubles, texts and arrays. */
final class ScriptOperators {
    /** PyTorch's codes for half, float, double and bfloat16. */
    private static final Set<Object> FLOAT_TYPES = Set.of(5L, 6L, 7L, 15L);

    private static final long FLOAT = 6;

    private final Tracer tracer;
    private boolean training;
    private boolean copies;

    ScriptOperators(Tracer tracer) {
        this.tracer = tracer;
    }

    boolean metTraining() {
        return training;
    }

    /** Whether a tensor was overwritten, as the state of a recurrent model is for its next call. */
    boolean keepsState() {
        return copies;
    }

    /** The arguments of one call. A keyword that the operation has not asked for by its end is refused. */
    private record Arguments(List<Object> positional, Map<String, Object> keywords) {
        Object get(int index) {
            return index < positional.size() ? positional.get(index) : PyObject.NONE;
        }

        boolean has(int index) {
            return !get(index).equals(PyObject.NONE);
        }

        double number(int index, double otherwise) {
            return has(index) ? ScriptOperators.number(get(index)) : otherwise;
        }

        Object keyword(String name, Object otherwise) {
            return Option.of(keywords.remove(name)).getOrElse(otherwise);
        }

        ScriptTensor first() {
            if (get(0) instanceof ScriptTensor tensor) {
                return tensor;
            }
            throw Require.refusal("its first argument is not a tensor");
        }

        OnnxTensor tensor(int index) {
            return ScriptOperators.tensor(get(index));
        }

        OnnxTensor tensor(int index, double otherwise) {
            return has(index) ? tensor(index) : OnnxTensor.scalar(otherwise);
        }

        long[] longs(int index) {
            List<Object> given = get(index) instanceof Object[] list ? List.of(list) : List.of(get(index));
            return given.stream()
                    .mapToLong(n -> n instanceof Long whole ? whole : (long) ScriptOperators.number(n))
                    .toArray();
        }
    }

    static double number(Object value) {
        if (value instanceof ScriptTensor tensor && tensor.value().size() == 1) {
            return tensor.value().numbers("condition or size")[0];
        }
        if (value instanceof Boolean truth) {
            return truth ? 1 : 0;
        }
        if (value instanceof Number number) {
            return number.doubleValue();
        }
        throw Require.refusal("it needs a number where it has none");
    }

    static List<Object> list(Object value) {
        if (value instanceof Object[] list) {
            return List.of(list);
        }
        throw Require.refusal("it needs a list where it has none");
    }

    private static OnnxTensor tensor(Object value) {
        return value instanceof ScriptTensor tensor ? tensor.value() : OnnxTensor.scalar(number(value));
    }

    Object apply(String qualified, List<Object> positional, Map<String, Object> keywords) {
        String spelled = qualified.substring(qualified.lastIndexOf('.') + 1);
        boolean inPlace = spelled.endsWith("_") && !spelled.endsWith("__");
        String name = inPlace ? spelled.substring(0, spelled.length() - 1) : spelled;
        Arguments a = new Arguments(positional, keywords);
        Object result = Option.of(plain(name, a))
                .orElse(() -> Option.of(rearranged(name, a)))
                .getOrElse(() -> inPlace ? a.first().replace(computed(name, a)) : new ScriptTensor(computed(name, a)));
        keywords.values().removeIf(PyObject.NONE::equals);
        Require.that(
                keywords.isEmpty(),
                "nnpt lacks its form with %s",
                Words.quote(Vector.ofAll(keywords.keySet()).sorted()));
        Require.that(!inPlace || result.equals(a.get(0)), "nnpt lacks its form in place");
        return result;
    }

    /** What gives anything but one new tensor. */
    private @Nullable Object plain(String name, Arguments a) {
        return switch (name) {
            case "RaiseException" -> throw Require.refusal("the model raises an error");
            case "unchecked_cast", "annotate" -> a.get(1);
            case "uninitialized", "format", "device", "print" -> PyObject.NONE;
            case "__is__" -> a.get(0).equals(a.get(1));
            case "__isnot__" -> !a.get(0).equals(a.get(1));
            case "__contains__" -> list(a.get(0)).contains(a.get(1));
            case "list" -> a.get(0);
            case "eq", "ne" ->
                a.get(0) instanceof Object[] x && a.get(1) instanceof Object[] y
                        ? Arrays.equals(x, y) == name.equals("eq")
                        : (number(a.get(0)) == number(a.get(1))) == name.equals("eq");
            case "lstm", "gru" -> recurrence(name, a);
            case "__not__" -> number(a.get(0)) == 0;
            case "bool" -> number(a.get(0)) != 0;
            case "int" -> (long) number(a.get(0));
            case "float", "NumToTensor" -> number(a.get(0));
            case "len" -> (long) (a.get(0) instanceof Object[] list ? list.length : size(a, 0));
            case "dim" -> (long) a.tensor(0).rank();
            case "dtype" -> FLOAT;
            case "size" ->
                a.has(1)
                        ? (Object) (long) size(a, (long) a.number(1, 0))
                        : Arrays.stream(a.tensor(0).shape().dims()).boxed().toArray();
            case "detach", "contiguous" -> a.first();
            case "to" -> {
                Require.that(
                        a.positional.stream().noneMatch(type -> type instanceof Long && !FLOAT_TYPES.contains(type)),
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
    private Object[] recurrence(String name, Arguments a) {
        Require.that(
                a.positional.size() == 9
                        && a.get(2) instanceof Object[]
                        && a.get(7).equals(false),
                "nnpt has it only in one direction, and unpacked");
        UnaryOperator<OnnxTensor> timeFirst = x -> a.number(8, 0) == 0 ? x : swapped(x, 0, 1);
        Seq<OnnxTensor> states = (a.get(1) instanceof Object[] several ? Vector.of(several) : Vector.of(a.get(1)))
                .map(ScriptOperators::tensor);
        return ScriptRecurrence.valueOf(name.toUpperCase(Locale.ROOT))
                .apply(
                        tracer,
                        timeFirst.apply(a.tensor(0)),
                        states,
                        Vector.ofAll(list(a.get(2))).map(ScriptOperators::tensor),
                        a.number(3, 1) != 0)
                .update(0, timeFirst)
                .map(ScriptTensor::new)
                .toJavaArray();
    }

    private OnnxTensor swapped(OnnxTensor x, long first, long second) {
        long[] order = LongStream.range(0, x.rank()).toArray();
        order[x.shape().axis(first)] = x.shape().axis(second);
        order[x.shape().axis(second)] = x.shape().axis(first);
        return tracer.transposed(x, order);
    }

    private static int size(Arguments a, long axis) {
        Dims shape = a.tensor(0).shape();
        return shape.dim(shape.axis(axis));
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
            case "div" -> x / y;
            default -> null;
        };
    }

    /** What PyTorch gives as views of the first argument. */
    private @Nullable Object rearranged(String name, Arguments a) {
        if (name.equals("chunk") || name.equals("split")) {
            long axis = (long) a.number(2, 0);
            double length = size(a, axis);
            double each = name.equals("split") ? a.number(1, 0) : Math.ceil(length / a.number(1, 0));
            Require.that(each >= 1, "its parts are empty");
            return IntStream.range(0, (int) Math.ceil(length / each))
                    .mapToObj(k -> a.first().view(slice(a.tensor(0), axis, k * each, (k + 1) * each, 1)))
                    .toArray();
        }
        OnnxTensor view =
                switch (name) {
                    case "slice" ->
                        slice(
                                a.tensor(0),
                                (long) a.number(1, 0),
                                a.number(2, 0),
                                a.number(3, Long.MAX_VALUE),
                                a.number(4, 1));
                    case "select" -> tracer.apply("Gather", Map.of("axis", a.number(1, 0)), a.tensor(0), a.tensor(2));
                    case "view", "reshape" -> tracer.apply("Reshape", a.tensor(0), OnnxTensor.integers(a.longs(1)));
                    case "unsqueeze" -> tracer.apply("Unsqueeze", a.tensor(0), OnnxTensor.integers(a.longs(1)));
                    case "squeeze" -> {
                        long[] axes = a.has(1)
                                ? a.longs(1)
                                : LongStream.range(0, a.tensor(0).rank()).toArray();
                        long[] ones = Arrays.stream(axes)
                                .filter(axis -> size(a, axis) == 1)
                                .toArray();
                        yield a.tensor(0)
                                .reshape(a.tensor(0)
                                        .shape()
                                        .without(Dims.marked(ones, a.tensor(0).rank())));
                    }
                    case "flatten" -> flatten(a.tensor(0), (long) a.number(1, 0), (long) a.number(2, -1));
                    case "t", "numpy_T" -> tracer.apply("Transpose", a.tensor(0));
                    case "transpose" -> swapped(a.tensor(0), (long) a.number(1, 0), (long) a.number(2, 0));
                    case "permute" -> tracer.transposed(a.tensor(0), a.longs(1));
                    case "expand_as" ->
                        tracer.apply(
                                "Expand",
                                a.tensor(0),
                                OnnxTensor.integers(a.tensor(1).shape().dims()));
                    default -> null;
                };
        return view == null ? null : a.first().view(view);
    }

    private OnnxTensor slice(OnnxTensor x, long axis, double start, double end, double step) {
        return tracer.apply("Slice", Map.of("starts", start, "ends", end, "axes", axis, "steps", step), x);
    }

    private static OnnxTensor flatten(OnnxTensor x, long first, long last) {
        Dims shape = x.shape();
        int from = shape.axis(first);
        int to = Math.max(from, shape.axis(last)) + 1;
        return x.reshape(shape.axes(0, from)
                .followedBy(Dims.of(shape.axes(from, to).size()))
                .followedBy(shape.axes(to, x.rank())));
    }

    private OnnxTensor computed(String name, Arguments a) {
        return switch (name) {
            case "linear" -> tracer.apply("Add", tracer.linear(a.tensor(0), a.tensor(1)), a.tensor(2, 0));
            case "matmul", "mm" -> tracer.apply("MatMul", a.tensor(0), a.tensor(1));
            case "addmm" ->
                tracer.apply(
                        "Gemm",
                        Map.of("alpha", number(a.keyword("alpha", 1)), "beta", number(a.keyword("beta", 1))),
                        a.tensor(1),
                        a.tensor(2),
                        a.tensor(0));
            case "add", "sub" -> tracer.apply(capitalised(name), a.tensor(0), times(a.tensor(1), a));
            case "rsub" -> tracer.apply("Sub", a.tensor(1), times(a.tensor(0), a));
            case "mul", "div", "pow" -> tracer.apply(capitalised(name), a.tensor(0), a.tensor(1));
            case "neg",
                    "abs",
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
            case "copy" -> {
                copies = true;
                yield tracer.apply(
                        "Expand",
                        a.tensor(1),
                        OnnxTensor.integers(a.tensor(0).shape().dims()));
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
            case "cat", "concat", "stack" -> joined(name.equals("stack"), list(a.get(0)), (long) a.number(1, 0));
            case "sum", "mean" -> reduced("Reduce" + capitalised(name), a, 1);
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

    private OnnxTensor times(OnnxTensor x, Arguments a) {
        double factor = number(a.keyword("alpha", a.number(2, 1)));
        return tracer.map(x, element -> element.times(factor));
    }

    private OnnxTensor joined(boolean stacks, List<Object> parts, long axis) {
        OnnxTensor[] tensors = parts.stream()
                .map(ScriptOperators::tensor)
                .map(x -> stacks ? tracer.apply("Unsqueeze", x, OnnxTensor.integers(axis)) : x)
                .toArray(OnnxTensor[]::new);
        return tracer.apply("Concat", Map.of("axis", axis), tensors);
    }

    /** The axes stand at this index, before whether they are kept. */
    private OnnxTensor reduced(String operator, Arguments a, int index) {
        OnnxTensor axes = OnnxTensor.integers(a.has(index) ? a.longs(index) : new long[0]);
        return tracer.apply(operator, Map.of("keepdims", a.number(index + 1, 0)), a.tensor(0), axes);
    }

    private OnnxTensor activated(String name, Arguments a) {
        String form = name.equals("gelu") && a.keyword("approximate", "none").equals("tanh")
                ? "gelu-tanh"
                : name.replace('_', '-');
        Require.that(
                Nonlinearity.named(form).isDefined() && a.positional.size() <= (name.equals("elu") ? 2 : 3),
                "nnpt lacks this operation");
        double[] parameters = name.equals("softplus")
                ? new double[] {a.number(1, 1), a.number(2, 20)}
                : a.positional.stream()
                        .skip(1)
                        .mapToDouble(ScriptOperators::number)
                        .toArray();
        return tracer.activate(a.tensor(0), Nonlinearity.named(form, parameters).get());
    }
}
