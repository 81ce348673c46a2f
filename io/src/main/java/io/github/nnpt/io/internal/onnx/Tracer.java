package io.github.nnpt.io.internal.onnx;

import ai.onnx.proto.OnnxMl.AttributeProto;
import ai.onnx.proto.OnnxMl.TensorProto;
import ai.onnx.proto.OnnxMl.TensorProto.DataType;
import io.github.nnpt.ad.Activation;
import io.github.nnpt.ad.internal.Cost;
import io.github.nnpt.ad.internal.Places;
import io.github.nnpt.ad.internal.Remedy;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.io.internal.onnx.program.Expr;
import io.github.nnpt.io.internal.onnx.rules.Call;
import io.github.nnpt.io.internal.onnx.rules.Compilation;
import io.github.nnpt.io.internal.onnx.rules.OperatorRule;
import io.github.nnpt.io.internal.onnx.tensor.Dims;
import io.github.nnpt.io.internal.onnx.tensor.OnnxTensor;
import io.github.nnpt.io.internal.onnx.tensor.OnnxTensor.Kind;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** Builds a model from ONNX's operators one call at a time, for the formats that store layers and not a graph. */
public final class Tracer {
    private static final int OPSET = 21;

    private final Compilation workspace;
    private final List<Port> inputs = new ArrayList<>();
    private final Set<String> activations = new HashSet<>(Set.of(Activation.IDENTITY.name()));

    /** A tensor that goes in or comes out. Its name shows only where there are several. */
    public record Port(String name, OnnxTensor tensor) {}

    public Tracer(Cost.Meter budget) {
        this.workspace = new Compilation(Path.of(""), budget);
    }

    public OnnxTensor input(String name, Dims shape) {
        OnnxTensor x = OnnxTensor.tabulate(workspace.budget, Kind.REAL, shape, offset -> workspace.tape.input());
        inputs.add(new Port(name, x));
        return x;
    }

    /** Does the work of a layer, which refusals and kinks are then named by. */
    public <T> T within(String place, Supplier<T> work) {
        workspace.spendNodes(2);
        workspace.tape.enter(place);
        return Places.within(place, work);
    }

    public OnnxTensor apply(String operator, OnnxTensor... operands) {
        return apply(operator, Map.of(), operands);
    }

    /** With attributes of numbers, which keep their double precision. */
    public OnnxTensor apply(String operator, Map<String, Number> attributes, OnnxTensor... operands) {
        return applyAll(operator, attributes, Vector.of(operands).map(Option::some))
                .head();
    }

    /** With optional operands, and all outputs. */
    public Seq<OnnxTensor> applyAll(String operator, Map<String, Number> attributes, Seq<Option<OnnxTensor>> operands) {
        Map<String, AttributeProto> stored = new HashMap<>();
        attributes.forEach((name, value) -> stored.put(
                name,
                AttributeProto.newBuilder()
                        .setT(TensorProto.newBuilder()
                                .setDataType(DataType.DOUBLE_VALUE)
                                .addDoubleData(value.doubleValue()))
                        .build()));
        return run(operator, stored, operands);
    }

    public OnnxTensor transposed(OnnxTensor x, long... order) {
        AttributeProto axes = AttributeProto.newBuilder()
                .setType(AttributeProto.AttributeType.INTS)
                .addAllInts(Vector.ofAll(order))
                .build();
        return run("Transpose", Map.of("perm", axes), Vector.of(Option.some(x))).head();
    }

    private Seq<OnnxTensor> run(String operator, Map<String, AttributeProto> stored, Seq<Option<OnnxTensor>> operands) {
        List<Optional<OnnxTensor>> given = operands.map(Option::toJavaOptional).asJava();
        Call call = new Call(given, stored, 1, OPSET, workspace, (graph, arguments) -> List.of());
        return Vector.ofAll(
                Objects.requireNonNull(OperatorRule.find("", operator)).outputs(call));
    }

    public OnnxTensor tabulate(Dims shape, IntFunction<Expr> element) {
        workspace.spendWork(shape.size());
        return OnnxTensor.tabulate(workspace.budget, Kind.REAL, shape, element);
    }

    public OnnxTensor map(OnnxTensor x, UnaryOperator<Expr> function) {
        return tabulate(x.shape(), offset -> function.apply(x.get(offset)));
    }

    /** Broadcast to a shape, which it must not exceed. */
    public OnnxTensor expanded(OnnxTensor x, Dims shape) {
        return apply("Expand", x, OnnxTensor.integers(shape.dims())).reshape(shape);
    }

    public OnnxTensor activate(OnnxTensor x, Nonlinearity activation) {
        activations.add(activation.name());
        return map(x, activation.function());
    }

    /** x·Wᵀ along the last axis. */
    public OnnxTensor linear(OnnxTensor x, OnnxTensor weights) {
        int last = x.shape().axis(-1);
        Dims rows = Dims.of(x.shape().axes(0, last).size(), x.shape().dim(last));
        OnnxTensor y = apply("Gemm", Map.of("transB", 1), x.reshape(rows), weights);
        return y.reshape(x.shape().with(last, y.shape().dim(1)));
    }

    /** For a file that stores some of its activations. It does no harm to name the very same ones. */
    public void requireApplied(Seq<Activation> named) {
        Remedy.OMIT_ACTIVATION.unless(
                named.forAll(
                        activation -> Nonlinearity.of(activation).exists(known -> activations.contains(known.name()))),
                "this file stores its own activations");
    }

    /** For a file that holds the whole function, where a named activation would be dropped, with its place and parameter. */
    public static void requireNoneNamed(Seq<Activation> named) {
        Remedy.OMIT_ACTIVATION.unless(named.isEmpty(), "this file stores its own activations");
    }

    public OnnxModel finish(Seq<Port> outputs, Seq<String> notes) {
        List<Expr> cells = outputs.flatMap(y -> Vector.tabulate(y.tensor.size(), y.tensor::get))
                .toJavaList();
        Require.that(!cells.isEmpty(), "the model has no outputs");
        Seq<String> inputNames = names(Vector.ofAll(inputs), "x");
        Require.that(!inputNames.isEmpty(), "the model has no inputs");
        return new OnnxModel(workspace.tape.finish(cells), inputNames, names(outputs, "y"), notes, 1);
    }

    private Seq<String> names(Seq<Port> ports, String letter) {
        PortNames names = new PortNames(workspace.budget);
        ports.forEach(port -> names.add(port.name, port.tensor.size()));
        return ports.size() == 1 ? Vector.tabulate(ports.head().tensor.size(), k -> letter + k) : names.all();
    }
}
