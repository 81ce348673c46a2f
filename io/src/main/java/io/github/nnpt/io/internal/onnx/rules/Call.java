package io.github.nnpt.io.internal.onnx.rules;

import ai.onnx.proto.OnnxMl.AttributeProto;
import ai.onnx.proto.OnnxMl.GraphProto;
import com.google.protobuf.ByteString;
import io.github.nnpt.ad.RefusalException;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.text.Words;
import io.github.nnpt.io.internal.onnx.program.ConstantMatrix;
import io.github.nnpt.io.internal.onnx.program.Expr;
import io.github.nnpt.io.internal.onnx.tensor.Dims;
import io.github.nnpt.io.internal.onnx.tensor.OnnxTensor;
import io.github.nnpt.io.internal.onnx.tensor.OnnxTensor.Kind;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One use of an operator, as its rule sees it: inputs, attributes, and ways to make tensors within the limits. */
public final class Call {
    /** What an element costs, in the operations of a matrix product. */
    private static final int WORK_PER_ELEMENT = 4;

    private final List<Optional<OnnxTensor>> inputs;
    private final Map<String, AttributeProto> attributes;
    private final int outputCount;
    private final long opset;
    private final Compilation workspace;
    private final Subgraphs subgraphs;

    /** Runs a graph that is an attribute, in sight of the names around its node. */
    public interface Subgraphs {
        List<OnnxTensor> run(GraphProto graph, List<OnnxTensor> arguments);
    }

    public Call(
            List<Optional<OnnxTensor>> inputs,
            Map<String, AttributeProto> attributes,
            int outputCount,
            long opset,
            Compilation workspace,
            Subgraphs subgraphs) {
        this.subgraphs = subgraphs;
        this.inputs = inputs;
        this.attributes = attributes;
        this.outputCount = outputCount;
        this.opset = opset;
        this.workspace = workspace;
    }

    /** A call on one input, with the attributes that start with the prefix. */
    Call nested(OnnxTensor input, String prefix) {
        Map<String, AttributeProto> inner = attributes.entrySet().stream()
                .filter(entry -> entry.getKey().startsWith(prefix))
                .collect(Collectors.toMap(entry -> entry.getKey().substring(prefix.length()), Map.Entry::getValue));
        return new Call(List.of(Optional.of(input)), inner, 1, opset, workspace, subgraphs);
    }

    /** The same call on the twins of its inputs. */
    Call rounded() {
        List<Optional<OnnxTensor>> twins =
                inputs.stream().map(input -> input.map(OnnxTensor::rounded)).toList();
        return new Call(twins, attributes, outputCount, opset, workspace, subgraphs);
    }

    /** The outputs of the graph in this attribute. */
    List<OnnxTensor> run(String name, List<OnnxTensor> arguments) {
        AttributeProto graph = Optional.ofNullable(attributes.get(name)).orElseThrow(() -> missing(name));
        return subgraphs.run(graph.getG(), arguments);
    }

    int inputCount() {
        return inputs.size();
    }

    /** The inputs that are not left out. */
    List<OnnxTensor> givenInputs() {
        return inputs.stream().flatMap(Optional::stream).toList();
    }

    /** The version of the operator's domain. */
    long opset() {
        return opset;
    }

    int outputCount() {
        return outputCount;
    }

    OnnxTensor input(int index) {
        return optionalInput(index).orElseThrow(() -> Require.refusal("its input %d is missing", index));
    }

    Optional<OnnxTensor> optionalInput(int index) {
        return index < inputs.size() ? inputs.get(index) : Optional.empty();
    }

    /** All inputs of an operator that takes one or more. */
    List<OnnxTensor> inputs() {
        return IntStream.range(0, Math.max(1, inputs.size()))
                .mapToObj(this::input)
                .toList();
    }

    /** An attribute of numbers, of any type. */
    Optional<OnnxTensor> attribute(String name) {
        return Optional.ofNullable(attributes.get(name)).map(workspace.tensors::read);
    }

    /** What early opsets give as an attribute, and later ones as an input. */
    Optional<OnnxTensor> argument(String name, int index) {
        return optionalInput(index).or(() -> attribute(name));
    }

    Optional<long[]> integers(String name, int index) {
        return argument(name, index).map(tensor -> tensor.longs(name));
    }

    Optional<long[]> integers(String name) {
        return attribute(name).map(tensor -> tensor.longs(name));
    }

    static RefusalException missing(String name) {
        return Require.refusal("its '%s' is missing", name);
    }

    /** Defaults are floats, as they are in the specification. */
    double real(String name, float otherwise) {
        return attribute(name).map(tensor -> single(tensor, name)).orElse((double) otherwise);
    }

    long integer(String name, long otherwise) {
        return attribute(name).map(tensor -> (long) single(tensor, name)).orElse(otherwise);
    }

    long integer(String name) {
        return (long) single(attribute(name).orElseThrow(() -> missing(name)), name);
    }

    boolean flag(String name) {
        return integer(name, 0) != 0;
    }

    String text(String name, String otherwise) {
        AttributeProto attribute = attributes.get(name);
        return attribute == null ? otherwise : attribute.getS().toStringUtf8();
    }

    Optional<List<String>> texts(String name) {
        return Optional.ofNullable(attributes.get(name))
                .map(list -> list.getStringsList().stream()
                        .map(ByteString::toStringUtf8)
                        .toList());
    }

    static RefusalException unsupported(String name, String value) {
        return Require.refusal("its %s %s is not supported", name, Words.quote(value));
    }

    static double single(OnnxTensor tensor, String role) {
        Require.that(tensor.size() == 1, "its %s must be one number, but has the shape %s", role, tensor.shape());
        return tensor.numbers(role)[0];
    }

    /** A tensor from the position of each element. */
    OnnxTensor tabulate(Kind kind, Dims shape, IntFunction<Expr> element) {
        workspace.spendWork((double) WORK_PER_ELEMENT * shape.size());
        return OnnxTensor.tabulate(workspace.budget, kind, shape, element);
    }

    /** A tensor from the coordinates of each element, which come in a fresh array. */
    OnnxTensor generate(Kind kind, Dims shape, Function<int[], Expr> element) {
        return tabulate(kind, shape, offset -> element.apply(shape.coordinates(offset)));
    }

    OnnxTensor map(OnnxTensor x, UnaryOperator<Expr> function) {
        return tabulate(x.kind(), x.shape(), offset -> function.apply(x.get(offset)));
    }

    /** Combines two tensors element by element, with broadcasting. */
    OnnxTensor zip(OnnxTensor a, OnnxTensor b, BinaryOperator<Expr> function) {
        return generate(a.kind(), a.shape().broadcast(b.shape()), at -> function.apply(a.at(at), b.at(at)));
    }

    /** A working array of elements. */
    Expr[] cells(int count, IntFunction<Expr> element) {
        workspace.spendWork((double) WORK_PER_ELEMENT * count);
        workspace.budget.spendDoubles(4.0 * count);
        Expr[] cells = new Expr[count];
        Arrays.setAll(cells, element);
        return cells;
    }

    /** A matrix of weights from a constant tensor: entry (n, m) stands at first + n·down + m·across. */
    ConstantMatrix matrix(OnnxTensor weights, int rows, int columns, int first, int down, int across) {
        double[] numbers = weights.numbers("weights");
        workspace.budget.spendDoubles(rows * (columns + 3.0));
        double[][] matrix = new double[rows][columns];
        for (int n = 0; n < rows; n++) {
            for (int m = 0; m < columns; m++) {
                matrix[n][m] = numbers[first + n * down + m * across];
            }
        }
        return new ConstantMatrix(
                matrix, weights.isExact() ? null : (n, m) -> weights.get(first + n * down + m * across));
    }

    /** The product with such a matrix, whose entries may depend on the inputs. */
    UnaryOperator<Expr[]> linear(OnnxTensor weights, int rows, int columns, int first, int down, int across) {
        if (weights.isConstant()) {
            ConstantMatrix matrix = matrix(weights, rows, columns, first, down, across);
            return x -> multiply(matrix, x);
        }
        return x -> cells(
                rows,
                n -> Expr.sum(cells(
                        columns, m -> weights.get(first + n * down + m * across).times(x[m]))));
    }

    /** Counts work on elements that no tensor holds. */
    void spendElements(double count) {
        workspace.spendWork(WORK_PER_ELEMENT * count);
    }

    void spendMemory(double bytes) {
        workspace.budget.spend(bytes);
    }

    /** Refuses at once what would pass the limit only piece by piece. */
    void requireRoomFor(double operations) {
        workspace.requireRoomFor(operations);
    }

    Expr[] multiply(ConstantMatrix weights, Expr[] operands) {
        workspace.spendWork((operands.length + 1.0) * weights.rows());
        workspace.budget.spendDoubles(4.0 * weights.rows());
        return weights.times(operands);
    }
}
